//! The loop: a SAT solver proposes literals, and the theories answer with lemmas until it has no more to propose.

use super::arrays;
use super::datatypes::{Constructors, Subterms};
use super::equality::{Classes, applications, check_congruence};
use super::instances::{Context, instances};
use super::lemmas::{Lemmas, Reason};
use super::linear::Linear;
use super::nonlinear;
use crate::elab::arithmetic::{Library, Normaliser, Ring};
use crate::elab::methods::avatar;
use crate::elab::methods::clausal::{Inference, ProvedClause, prove_clause};
use crate::elab::methods::goal::Goal;
use crate::elab::search::{Assumptions, Budget, Variables};
use crate::elab::symbols::Extension;
use crate::kernel::{Head, Proof, Rule, Term};
use crate::logic::{Clause, Proofs};
use crate::sat::{self, Derivation};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// How far instances may stray from the likeliest, round by round. A repeat matches the terms that the last round brought.
const LEEWAYS: [usize; 7] = [0, 1, 1, 2, 4, 8, 16];
/// Branching and products need not end, so they get this many turns before more instances are tried.
const PATIENCE: usize = 24;

enum Check {
    Equality,
    Congruence,
    Data,
    Linear,
    Disequations,
    CongruenceOfValues,
    Branching,
}

/// The first that finds a fault in the literals ends the turn.
const CHECKS: [Check; 7] = [
    Check::Equality,
    Check::Congruence,
    Check::Data,
    Check::Linear,
    Check::Disequations,
    Check::CongruenceOfValues,
    Check::Branching,
];

struct Solver<'r, 'a> {
    lemmas: Lemmas<'r, 'a>,
    linear: Linear<'a>,
    subterms: &'r [Subterms<'a>],
    sat: sat::Solver<'r>,
    /// The number of clauses that the SAT solver has.
    sent: usize,
}

/// It knows that values are finite only of the datatypes whose `subterms` it gets.
pub(crate) fn by_theory<'a>(
    goal: &Goal<'a>,
    subterms: &[Subterms<'a>],
    extension: &mut Extension<'a>,
    library: &mut Library<'a>,
    variables: &Variables<'a>,
    budget: Budget<'a>,
) -> Option<Proof<'a>> {
    let (
        Extension {
            proofs,
            symbols,
            facts,
        },
        mut opened,
        mut derivation,
    ) = (extension, Vec::new(), Derivation::default());
    let (proofs, negation) = (*proofs, [proofs.not(goal.statement)]);
    let hypotheses = proofs.open_up(
        variables,
        budget,
        goal.clause.map_or(&negation, |clause| clause.complements),
        &mut opened,
        |_| None,
    );
    let lemmas = Lemmas::new(
        Normaliser::new(Ring {
            proofs,
            library,
            facts,
            budget,
        }),
        symbols,
        variables,
    );
    let mut solver = Solver {
        lemmas,
        linear: Linear::default(),
        subterms,
        sat: sat::Solver::recording(&mut derivation),
        sent: 0,
    };
    hypotheses
        .iter()
        .for_each(|&hypothesis| solver.lemmas.assert(proofs.hypothesis(hypothesis)));
    let mut general = ProvedClause::among(&goal.premises);
    general.extend(
        goal.premises
            .iter()
            .filter(|premise| premise.clause.is_none())
            .filter_map(|premise| as_clause(proofs, variables, premise.proof)),
    );
    general.retain(|premise| !premise.clause.vars.is_empty());
    let ground = goal
        .premises
        .iter()
        .filter(|premise| premise.clause.is_none_or(|clause| clause.vars.is_empty()));
    ground.for_each(|premise| solver.lemmas.assert(premise.proof));

    let assumptions = &Assumptions::new(
        hypotheses
            .iter()
            .copied()
            .filter(|hypothesis| hypothesis.is_literal()),
    );
    let context = Context {
        assumptions,
        vars: &Term::free_vars(hypotheses.iter().copied()),
        variables,
        keeps_names: ProvedClause::among(&goal.premises).len() == 1,
    };
    let mut is_refuted = false;
    for leeway in LEEWAYS.into_iter().take_while(|_| !general.is_empty()) {
        for &premise in &general {
            solver.lemmas.explain()?;
            instances(&mut solver.lemmas, context, premise, leeway)
                .into_iter()
                .for_each(|instance| solver.lemmas.assert(instance));
        }
        is_refuted = solver.refute(PATIENCE)?;
        if is_refuted {
            break;
        }
    }
    (is_refuted || solver.refute(usize::MAX)?).then_some(())?;
    let refutation = proofs.close(&opened, solver.proof()?);
    Some(match goal.clause {
        Some(clause) => proofs.fix(
            clause.vars,
            proofs.assume(clause.complements, refutation),
            goal.statement,
        ),
        None => proofs.by_contradiction(goal.statement, refutation),
    })
}

/// A closed universal formula, to be instantiated like a clause whose one literal is its matrix.
fn as_clause<'a>(
    proofs: &Proofs<'a>,
    variables: &Variables<'a>,
    proof: Proof<'a>,
) -> Option<ProvedClause<'a>> {
    let formula = Some(proof.conclusion)
        .filter(|formula| formula.head == Head::Forall && formula.var_limit == 0)?;
    let (vars, matrix) = variables.opened(formula);
    let clause = Clause {
        vars: proofs.list(&vars),
        complements: proofs.list(&[proofs.not(matrix)]),
    };
    Some(ProvedClause {
        proof,
        clause,
        floor: 0,
    })
}

impl<'a> Solver<'_, 'a> {
    /// Whether the clauses are contradictory, as far as can be told. None if the budget runs out.
    fn refute(&mut self, patience: usize) -> Option<bool> {
        let mut turns = 0;
        while turns < patience {
            self.lemmas.explain()?;
            let (Some(literals), before) = (self.propose()?, self.lemmas.clauses.len()) else {
                return Some(true);
            };
            let (lemmas, linear, classes) =
                (&mut self.lemmas, &mut self.linear, Classes::of(&literals));
            let applications = applications(lemmas.proofs, &literals);
            let constructors = Constructors::of(lemmas.proofs, &classes, &literals);
            let mut checks = CHECKS.into_iter();
            while lemmas.clauses.len() == before {
                let Some(check) = checks.next() else {
                    return lemmas.normaliser.ring.budget.charge(0).map(|()| false);
                };
                match check {
                    Check::Equality => classes.check(lemmas, &literals),
                    Check::Congruence => {
                        check_congruence(lemmas, &applications, |_, term| classes.root(term))
                    }
                    Check::Data => {
                        constructors.check(lemmas);
                        self.subterms.iter().for_each(|subterms| {
                            constructors.check_subterms(lemmas, subterms, &literals)
                        });
                        arrays::check_reads(lemmas, &classes, &applications);
                    }
                    Check::Linear => linear.check(lemmas, &literals, turns % 2 == 0)?,
                    Check::Disequations => split_disequations(lemmas, linear, &literals),
                    Check::CongruenceOfValues => {
                        check_congruence(lemmas, &applications, |lemmas, term| {
                            linear
                                .value(&mut lemmas.normaliser, term)
                                .ok_or(classes.root(term))
                        })
                    }
                    Check::Branching => {
                        turns += 1;
                        nonlinear::check(lemmas, linear, turns - 1);
                        linear
                            .fractional
                            .iter()
                            .for_each(|sum| linear.branch(lemmas, sum));
                        constructors.split(lemmas);
                        arrays::check_extensionality(lemmas, &classes, &literals, &applications);
                    }
                }
            }
        }
        Some(false)
    }

    /// Literals of a model, enough to satisfy each clause; or nothing, if there is no model.
    fn propose(&mut self) -> Option<Option<Vec<Term<'a>>>> {
        let Lemmas {
            proofs,
            clauses,
            atoms,
            normaliser,
            ..
        } = &self.lemmas;
        let literal = |complement: Term<'a>| {
            sat::Literal::new(
                atoms.get_index_of(&complement.atom()).unwrap_or_default(),
                !complement.is_positive(),
            )
        };
        for (clause, _) in clauses[std::mem::replace(&mut self.sent, clauses.len())..].values() {
            self.sat.add_clause(&Vec::from_iter(
                clause
                    .complements
                    .iter()
                    .map(|&complement| literal(complement)),
            ));
        }
        normaliser.ring.budget.charge(200 + 40 * clauses.len())?;
        if !self.sat.solve()? {
            return Some(None);
        }
        let (model, mut chosen): (FxHashSet<sat::Literal>, IndexSet<Term<'a>, FxBuildHasher>) =
            (self.sat.model()?.into_iter().collect(), IndexSet::default());
        let mut unmet: Vec<Clause<'a>> = clauses
            .values()
            .filter(|(_, reason)| matches!(reason, Reason::Refutation(_)))
            .map(|&(clause, _)| clause)
            .collect();
        let holds = |complement: &Term<'a>| model.contains(&literal(*complement));
        unmet.sort_by_cached_key(|clause| {
            clause
                .complements
                .iter()
                .filter(|complement| holds(complement))
                .count()
        });
        for clause in unmet {
            if !clause
                .complements
                .iter()
                .any(|complement| chosen.contains(complement))
            {
                chosen.extend(clause.complements.iter().copied().find(holds));
            }
        }
        Some(Some(
            chosen
                .into_iter()
                .map(|complement| proofs.complement(complement))
                .filter(|literal| literal.is_literal())
                .collect(),
        ))
    }

    /// The propositional refutation, with a cut for each clause that it uses.
    fn proof(mut self) -> Option<Proof<'a>> {
        let (proofs, ring) = (self.lemmas.proofs, &mut self.lemmas.normaliser.ring);
        ring.budget = ring.budget.renewed();
        let premises: Vec<ProvedClause<'a>> = self
            .lemmas
            .clauses
            .iter()
            .map(|(&statement, &(clause, _))| {
                ProvedClause::closed(proofs.hypothesis(statement), clause)
            })
            .collect();
        let (inference, mut learnt) = (
            Inference {
                proofs,
                assumptions: &Assumptions::new([]),
                premises: &premises,
                budget: ring.budget,
            },
            Vec::new(),
        );
        let last = avatar::solve(inference, &mut |proof| {
            learnt.push(proof);
            proofs.hypothesis(proof.conclusion)
        });
        let refutation = learnt
            .into_iter()
            .rfold(last.ok()?, |rest, proof| proofs.have(proof, rest));
        let mut used = FxHashSet::default();
        refutation.visit(&mut |proof| {
            used.extend((proof.rule == Rule::Hypothesis).then_some(proof.conclusion))
        });
        let mut lemmas = Vec::new();
        for (_, (clause, reason)) in self
            .lemmas
            .clauses
            .iter()
            .filter(|(statement, _)| used.contains(*statement))
        {
            lemmas.push(prove_clause(
                proofs,
                *clause,
                match reason {
                    Reason::Refutation(proof) | Reason::Conflict(proof) => *proof,
                    Reason::Farkas(certificate) => self.lemmas.normaliser.farkas(certificate)?,
                },
            ));
        }
        let statements: Vec<Term<'a>> = lemmas.iter().map(|lemma| lemma.conclusion).collect();
        Some(proofs.apply(proofs.assume(&statements, refutation), &lemmas))
    }
}

/// Numbers that must differ, and have the same value, have to be in one order or the other.
fn split_disequations<'a>(
    lemmas: &mut Lemmas<'_, 'a>,
    linear: &mut Linear<'a>,
    literals: &[Term<'a>],
) {
    for equation in literals
        .iter()
        .filter_map(|literal| literal.negated())
        .filter(|atom| atom.head == Head::Eq)
    {
        if let Some(domain) = lemmas.proofs.domain(equation.args[0])
            && linear.value(&mut lemmas.normaliser, equation.args[1])
                == linear.value(&mut lemmas.normaliser, equation.args[2])
        {
            lemmas.instantiate(domain, "less_total", &equation.args[1..]);
        }
    }
}
