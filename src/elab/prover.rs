//! Tries the methods on one step, each within its budget. Only a proof that the verifier accepts counts.

use super::arithmetic::Library;
use super::methods::avatar::{self, Resolvents, Unrefuted};
use super::methods::clausal::{self, Inference, ProvedClause};
use super::methods::clausify::{Clausifier, clausewise};
use super::methods::datatypes::Reasoner;
use super::methods::saturation::{replay, saturate};
use super::methods::transform::{Manner, Walk};
use super::methods::{Goal, Premise, higher_order, smt, transform};
use super::rules::{self, FALLBACK, Method};
use super::search::{Allowance, Assumptions, Budget, OccurrenceTrees, Variables};
use super::symbols::Extension;
use crate::graph::Graph;
use crate::kernel::{Clause, Head, Justification, Principle, Proof, Proofs, SymbolId, Verifier};
use crate::problem::Problem;
use rustc_hash::FxHashSet;
use std::rc::Rc;

const SATISFIABLE: &str = "its premises are satisfiable as propositional clauses";

pub(super) struct Prover<'a> {
    pub extension: Extension<'a>,
    pub trees: OccurrenceTrees<'a>,
    library: Library<'a>,
    resolvents: Resolvents<'a>,
    verifier: Verifier<'a>,
}

pub(super) struct Proved<'a> {
    /// Cites the fact that was added for the goal.
    pub proof: Proof<'a>,
    /// None if it took no search.
    pub method: Option<Method>,
}

/// Why no method gave a proof.
pub(super) enum Failure {
    /// What a method or the verifier could tell.
    Explained(String),
    OutOfBudget,
    NotFound,
}

impl<'a> Prover<'a> {
    pub fn new(
        graph: &Graph<'a>,
        problem: &Problem<'a>,
        input_symbols: FxHashSet<SymbolId>,
        proofs: &'a Proofs<'a>,
    ) -> Self {
        let numbered = graph
            .steps
            .node_weights()
            .filter_map(|step| Some((step.formula?, &*step.binder_numbers)));
        Self {
            extension: Extension::new(proofs, Rc::clone(&problem.vocabulary), input_symbols),
            trees: OccurrenceTrees::new(proofs, numbered),
            library: Library::default(),
            resolvents: Resolvents::default(),
            verifier: Verifier::new(proofs),
        }
    }

    /// Tries the rule's own methods, then all others.
    pub fn prove(&mut self, rule: &str, goal: &Goal<'a>) -> Result<Proved<'a>, Failure> {
        if let Some(proof) = self.at_once(goal) {
            return Ok(Proved {
                proof: self
                    .extension
                    .facts
                    .add(goal.statement, Justification::Proof(proof)),
                method: None,
            });
        }
        let (own, size, mut is_spent) = (rules::methods(rule), goal.size(), false);
        let proofs = self.extension.proofs;
        let others = FALLBACK
            .iter()
            .filter(move |method| {
                !own.contains(method)
                    && (**method != Method::Theory
                        || proofs.is_higher_order()
                        || goal.has_interpreted_symbol(proofs))
            })
            .map(|&method| (method, Allowance::FALLBACK));
        let methods = own
            .iter()
            .map(|&method| (method, Allowance::OWN_METHOD))
            .chain(others);
        for (method, allowance) in
            methods.filter(|(method, _)| !method.is_higher_order() || proofs.is_higher_order())
        {
            let budget = Budget::new(proofs, allowance, size);
            if let Some(proof) = self.attempt(method, goal, budget) {
                return Ok(Proved {
                    proof,
                    method: Some(method),
                });
            }
            // A split is more than a propositional atom to the theories.
            self.extension
                .symbols
                .objection
                .take_if(|objection| own.contains(&Method::Theory) && objection == SATISFIABLE);
            is_spent |= budget.is_spent() && matches!(method, Method::Saturation | Method::Theory);
        }
        let unexplained = if is_spent {
            Failure::OutOfBudget
        } else {
            Failure::NotFound
        };
        Err(self
            .extension
            .symbols
            .objection
            .take()
            .map_or(unexplained, Failure::Explained))
    }

    /// Cites the goal's fact. If the method finds no proof, nothing has changed.
    pub fn attempt(
        &mut self,
        method: Method,
        goal: &Goal<'a>,
        budget: Budget<'a>,
    ) -> Option<Proof<'a>> {
        let mark = self.extension.mark();
        let proof = self
            .run(method, goal, budget)
            .and_then(|proof| self.verified(goal, proof, mark.facts));
        if proof.is_none() {
            self.extension.roll_back(mark);
        }
        proof
    }

    /// A premise that says the same, or the fact that two objects differ. Vampire takes that from the
    /// conjunction for all pairs, which a script can then do without.
    fn at_once(&mut self, goal: &Goal<'a>) -> Option<Proof<'a>> {
        let equation = goal
            .statement
            .negated()
            .filter(|atom| atom.head == Head::Eq);
        let objects = equation.and_then(|equation| {
            self.extension
                .facts
                .principle(Principle::Objects([equation.args[1], equation.args[2]]))
        });
        objects.or_else(|| {
            goal.premises
                .iter()
                .map(|premise| premise.proof)
                .find(|proof| proof.conclusion == goal.statement)
        })
    }

    /// Adds the goal's fact, and checks it and the lemmas from `first_new` on.
    fn verified(
        &mut self,
        goal: &Goal<'a>,
        proof: Proof<'a>,
        first_new: usize,
    ) -> Option<Proof<'a>> {
        let Extension { symbols, facts, .. } = &mut self.extension;
        let cited = facts.add(goal.statement, Justification::Proof(proof));
        let verdict = (first_new..facts.list.len()).try_for_each(|at| {
            self.verifier
                .fact(&symbols.definitions, &facts.list[..at], &facts.list[at])
        });
        let object = |flaw| {
            _ = symbols.objection.get_or_insert(format!(
                "the verifier rejects the proof that was found: {flaw}"
            ))
        };
        verdict.map_err(object).ok().map(|()| cited)
    }

    fn run(&mut self, method: Method, goal: &Goal<'a>, budget: Budget<'a>) -> Option<Proof<'a>> {
        let proofs = self.extension.proofs;
        let variables = &Variables::from(proofs, goal.clause.map_or(0, Clause::var_limit));
        let Self {
            extension,
            trees,
            library,
            resolvents,
            ..
        } = self;
        let mut clausifier = Clausifier {
            extension,
            trees,
            variables,
            budget,
            premises: &goal.premises,
            unfoldable: &goal.unfoldable,
        };
        match (method, goal.clause) {
            (Method::Walk, _) => {
                transform::walk(goal, Manner::Plain, clausifier.extension, variables, budget)
            }
            (Method::Extensionality, _) => transform::walk(
                goal,
                Manner::Extensional,
                clausifier.extension,
                variables,
                budget,
            ),
            (Method::Skolemisation | Method::Miniscoping, _) if goal.introduced.is_empty() => None,
            (Method::Skolemisation, _) => transform::walk(
                goal,
                Manner::Partial,
                clausifier.extension,
                variables,
                budget,
            ),
            (Method::Miniscoping, _) => after_miniscoping(clausifier, goal),
            (Method::Desugaring, _) => {
                transform::desugar(goal, clausifier.extension, library, variables, budget)
            }
            (Method::Theory, _) => {
                smt::by_theory(goal, &[], clausifier.extension, library, variables, budget)
            }
            (Method::Acyclicity, _) => {
                Reasoner::new(clausifier.extension, library, variables, budget).by_acyclicity(goal)
            }
            (Method::Induction, _) => {
                Reasoner::new(clausifier.extension, library, variables, budget)
                    .by_induction(goal.statement)
            }
            (Method::Cases, _) => Reasoner::new(clausifier.extension, library, variables, budget)
                .by_case_of(&goal.introduced, goal.statement),
            (Method::Clausewise, _) => clausewise(&mut clausifier, goal, None),
            (Method::Saturation, None) => clausewise(&mut clausifier, goal, Some(saturate)),
            (_, None) => None,
            (_, Some(clause)) => {
                let refutation = proofs.assume(
                    clause.complements,
                    refute(method, clause, goal, &mut clausifier, resolvents)?,
                );
                Some(proofs.fix(clause.vars, refutation, goal.statement))
            }
        }
    }
}

/// Falsum from the complements of the clause's literals.
fn refute<'a>(
    method: Method,
    clause: Clause<'a>,
    goal: &Goal<'a>,
    clausifier: &mut Clausifier<'_, 'a>,
    resolvents: &mut Resolvents<'a>,
) -> Option<Proof<'a>> {
    let (assumptions, premises) = (
        &Assumptions::of(clause),
        &ProvedClause::among(clausifier.premises),
    );
    let inference = Inference {
        proofs: clausifier.extension.proofs,
        assumptions,
        premises,
        budget: clausifier.budget,
    };
    let Extension { symbols, facts, .. } = &mut *clausifier.extension;
    match method {
        Method::Instance => clausal::instance(inference),
        Method::Resolution => clausal::resolve(inference),
        Method::UnitResolution => clausal::resolve_units(inference),
        Method::Superposition => clausal::superpose(inference),
        Method::InnerRewriting => clausal::rewrite_within(inference),
        Method::Propagation => resolvents.propagate(inference, &mut |proof| facts.lemma(proof)),
        Method::Normalisation => clausal::normalise(inference, &symbols.definitions, facts),
        Method::Sat => by_sat_solver(inference, clausifier.extension),
        Method::Splitting => {
            let premises = &[&premises[..], &avatar::split_clauses(clausifier, premises)].concat();
            by_sat_solver(
                Inference {
                    premises,
                    ..inference
                },
                clausifier.extension,
            )
        }
        Method::Clausification => clausifier.clausification(assumptions),
        Method::Conjunct => clausifier.conjunct(assumptions),
        Method::Unfolding => clausifier.unfolding(clause.complements, None),
        Method::Saturation => clausifier.unfolding(clause.complements, Some(saturate)),
        Method::Replay => replay(clausifier, inference, &goal.record),
        Method::Proxy => higher_order::open_proxy(&mut walk(clausifier), inference),
        Method::Conversion => higher_order::modulo_conversion(&mut walk(clausifier), inference),
        Method::TruthValue => higher_order::by_truth_value(&mut walk(clausifier), inference),
        // These take a whole goal.
        _ => None,
    }
}

/// The goal from its first premise, with that one's quantifiers pushed in.
fn after_miniscoping<'a>(mut clausifier: Clausifier<'_, 'a>, goal: &Goal<'a>) -> Option<Proof<'a>> {
    let (variables, budget) = (clausifier.variables, clausifier.budget);
    let miniscoped = walk(&mut clausifier)
        .plain()
        .miniscoped(goal.premises.first()?.proof)?;
    let premises = vec![Premise {
        proof: clausifier.extension.facts.lemma(miniscoped),
        clause: None,
    }];
    let (goal, mark) = (
        &Goal {
            premises,
            ..goal.clone()
        },
        clausifier.extension.mark(),
    );
    transform::walk(
        goal,
        Manner::Plain,
        clausifier.extension,
        variables,
        budget.half(),
    )
    .or_else(|| {
        clausifier.extension.roll_back(mark);
        clausewise(
            &mut Clausifier {
                premises: &goal.premises,
                ..clausifier
            },
            goal,
            None,
        )
    })
}

fn walk<'c, 'a>(clausifier: &'c mut Clausifier<'_, 'a>) -> Walk<'c, 'a> {
    Walk::new(
        clausifier.extension,
        clausifier.variables,
        clausifier.budget,
    )
}

fn by_sat_solver<'a>(
    inference: Inference<'_, 'a>,
    extension: &mut Extension<'a>,
) -> Option<Proof<'a>> {
    let outcome = avatar::solve(inference, &mut |proof| extension.facts.lemma(proof));
    if outcome
        .as_ref()
        .is_err_and(|why| *why == Unrefuted::Satisfiable)
    {
        extension.symbols.objection = Some(SATISFIABLE.to_owned());
    }
    outcome.ok()
}
