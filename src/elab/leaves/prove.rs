//! Proves each leaf of the proof from the sequent, and reports what it rests on.

use super::absence::{Absence, Leaf};
use super::find::{Candidates, Finder, Support};
use crate::countermodel;
use crate::diagnostic::{Diagnostic, Error};
use crate::elab::holes;
use crate::elab::methods::Method;
use crate::elab::methods::{Goal, Premise};
use crate::elab::prover::{Proved, Prover};
use crate::elab::search::Facts;
use crate::graph::{Graph, Origin, StepId};
use crate::kernel::{
    Fact, Head, Input, Interpretation, Justification, Proof, Rule, Symbol, SymbolId, Term,
};
use crate::logic::Proofs;
use crate::problem::Problem;
use crate::report::{Axiom, Report};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

pub(crate) struct Leaves<'l, 'a> {
    graph: &'l Graph<'a>,
    problem: &'l Problem<'a>,
    proofs: &'a Proofs<'a>,
    finder: Finder<'l, 'a>,
    candidates: FxHashMap<StepId, Candidates>,
    /// For showing that a leaf is not the problem's.
    models: countermodel::Finder,
    /// The positions of the axioms that a step may use without citing them.
    uncited: Vec<usize>,
    /// The fact for the negated goal, for each axiom, and for each conjecture that is a hole.
    assumed: IndexMap<Support, Proof<'a>, FxBuildHasher>,
}

/// The symbol `f`, if the formula has `P @ (f @ P)` for a bound `P`.
fn choice_operator(axiom: Term<'_>) -> Option<SymbolId> {
    let mut operator = None;
    axiom.visit(&mut |term| {
        if let (Head::Apply, &[_, predicate, chosen]) = (term.head, term.args)
            && matches!((predicate.head, chosen.head), (Head::Bound(_), Head::Apply))
            && chosen.args[2] == predicate
        {
            operator = operator.or(chosen.args[1].symbol());
        }
        operator.is_none()
    });
    operator
}

impl<'l, 'a> Leaves<'l, 'a> {
    pub fn find(graph: &'l Graph<'a>, problem: &'l Problem<'a>, proofs: &'a Proofs<'a>) -> Self {
        let finder = Finder::new(problem, proofs);
        let candidates = graph
            .inputs()
            .map(|(id, formula)| (id, finder.find(&graph.steps[id], formula)))
            .collect();
        let may_go_uncited = |&at: &usize| {
            let axiom = problem.sequent.axioms[at].formula;
            *proofs.interpretation(axiom) == Interpretation::Distinct
                || proofs.is_higher_order() && choice_operator(axiom).is_some()
        };
        let uncited = (0..problem.sequent.axioms.len())
            .filter(|_| problem.is_given)
            .filter(may_go_uncited)
            .collect();
        let models = countermodel::Finder::default();
        Self {
            graph,
            problem,
            proofs,
            finder,
            candidates,
            models,
            uncited,
            assumed: IndexMap::default(),
        }
    }

    /// The formulas of the problem that the script may state.
    pub fn formulas(&self) -> impl Iterator<Item = Term<'a>> {
        let supports = self
            .candidates
            .values()
            .flat_map(|candidates| &candidates.supports);
        let axioms = supports.filter(|support| matches!(support, Support::Axiom(_)));
        axioms
            .map(|&support| self.input(support).formula)
            .chain(
                self.uncited
                    .iter()
                    .map(|&at| self.problem.sequent.axioms[at].formula),
            )
            .chain(self.problem.sequent.goal)
            .chain(self.sorts_of_data())
    }

    /// The sorts that a fact about distinct objects or datatypes may have.
    fn sorts_of_data(&self) -> impl Iterator<Item = Term<'a>> {
        let symbols = self
            .proofs
            .symbol_ids()
            .filter(|&id| self.problem.vocabulary.permits_symbol(self.proofs, id));
        let is_data = |symbol: &&Symbol<'a>| {
            matches!(
                symbol.interpretation,
                Interpretation::DistinctObject | Interpretation::Data(..)
            )
        };
        symbols
            .map(|id| self.proofs.symbol(id))
            .filter(is_data)
            .flat_map(Symbol::sorts)
    }

    /// The axioms that are a `$distinct` of many terms, of which the step equates two. Vampire prints no leaf for them.
    pub fn distinct_groups(
        &mut self,
        parents: &[Premise<'a>],
        facts: &mut Facts<'a>,
        report: &mut Report,
    ) -> Vec<Premise<'a>> {
        let complements = parents
            .iter()
            .filter_map(|parent| parent.clause)
            .flat_map(|clause| clause.complements);
        let equations: Vec<Term<'a>> = complements
            .filter_map(|complement| complement.negated())
            .filter(|atom| atom.head == Head::Eq)
            .collect();
        let proofs = self.proofs;
        let equates_two = |group: Term<'a>| {
            *proofs.interpretation(group) == Interpretation::Distinct
                && equations.iter().any(|equation| {
                    equation.args[1..]
                        .iter()
                        .all(|side| group.args.contains(side))
                })
        };
        self.cite_uncited(&equates_two, facts, report)
    }

    /// The axioms that apply a choice operator of the step to a variable. Vampire takes such an axiom out of the
    /// problem, and then states its instances.
    pub fn choice_axioms(
        &mut self,
        step: Term<'a>,
        facts: &mut Facts<'a>,
        report: &mut Report,
    ) -> Vec<Premise<'a>> {
        self.cite_uncited(
            &|axiom| choice_operator(axiom).is_some_and(|operator| step.mentions(operator)),
            facts,
            report,
        )
    }

    fn cite_uncited(
        &mut self,
        is_wanted: &dyn Fn(Term<'a>) -> bool,
        facts: &mut Facts<'a>,
        report: &mut Report,
    ) -> Vec<Premise<'a>> {
        let mut premises = Vec::new();
        for at in self
            .uncited
            .clone()
            .into_iter()
            .filter(|&at| is_wanted(self.problem.sequent.axioms[at].formula))
        {
            let (name, is_new) = (
                self.problem.sequent.axioms[at].name,
                !self.assumed.contains_key(&Support::Axiom(at)),
            );
            report.axioms.extend(is_new.then(|| Axiom {
                step: name.to_owned(),
                name: Some(name.to_owned()),
            }));
            premises.push(Premise {
                proof: self.cite(Support::Axiom(at), facts),
                clause: None,
            });
        }
        premises
    }

    fn input(&self, support: Support) -> Input<'a> {
        match support {
            Support::Axiom(at) => self.problem.sequent.axioms[at],
            Support::NegatedConjecture(at) => self.problem.conjectures[at],
            Support::NegatedGoal => self.problem.conjectures[0],
        }
    }

    /// For a problem that is part of a larger proof: takes proofs of its axioms, in order, and of its negated goal.
    pub fn rest_on(&mut self, axioms: &[Proof<'a>], negated_goal: Proof<'a>) {
        self.assumed.extend(
            axioms
                .iter()
                .enumerate()
                .map(|(at, &proof)| (Support::Axiom(at), proof)),
        );
        self.assumed.insert(Support::NegatedGoal, negated_goal);
    }

    /// Lists the conjectures, and supposes that the goal is false.
    pub fn suppose(&mut self, prover: &mut Prover<'a>, report: &mut Report) {
        let mut warning = Diagnostic::default();
        for step in self
            .graph
            .steps
            .node_weights()
            .filter(|_| !self.problem.is_given)
        {
            if let Origin::Conjecture(name) = &step.origin {
                report.conjectures.push(Axiom {
                    step: step.name.clone(),
                    name: name.clone(),
                });
                warning = warning.at(step.span, format!("conjecture {}", step.name));
            }
        }
        if let count @ 2.. = report.conjectures.len() {
            warning.message = format!(
                "the proof has {count} conjectures and negates each, so qed states only their disjunction"
            );
            report.warnings.push(warning);
        }
        let unused = |input: &Input<'_>| Axiom {
            step: input.name.to_owned(),
            name: Some(input.name.to_owned()),
        };
        report.conjectures.extend(
            self.problem
                .conjectures
                .iter()
                .filter(|_| self.problem.is_given)
                .map(unused),
        );
        if let Some(goal) = self.problem.sequent.goal {
            let negated = Input {
                name: "negated_conjecture",
                formula: self.proofs.not(goal),
            };
            self.assume(
                Support::NegatedGoal,
                negated,
                Justification::Supposition,
                &mut prover.extension.facts,
            );
        }
    }

    /// Gives the leaf as a premise, or its negation if it is a conjecture. One that nothing cites must make no hole, so it is left out.
    pub fn prove(
        &mut self,
        id: StepId,
        prover: &mut Prover<'a>,
        report: &mut Report,
    ) -> Result<Option<(Premise<'a>, Option<Method>)>, Error> {
        let is_cited = id == self.graph.refutation || self.graph.children(id).next().is_some();
        if !is_cited && self.problem.is_given {
            return self.reason_for_hole(id).map(|_| None);
        }
        self.derive(id, prover, report)
            .map(|(premise, method, _)| Some((premise, method)))
    }

    /// What to say of a leaf that is not proved, unless the problem certainly lacks it.
    fn reason_for_hole(&mut self, id: StepId) -> Result<String, Error> {
        if self.candidates[&id].are_alike {
            return Ok(
                "it looks like a formula of the problem, but no proof from that was found"
                    .to_owned(),
            );
        }
        let formula = self.graph.steps[id].as_printed(self.proofs);
        let leaf = Leaf {
            graph: self.graph,
            problem: self.problem,
            terms: self.proofs,
            id,
            formula,
        };
        match leaf.judge(&self.finder, &mut self.models) {
            Absence::Certain(diagnostic) => Err(Error::Wrong(diagnostic)),
            Absence::Uncertain(reason) => Ok(reason),
        }
    }

    /// Also gives what the leaf was proved from, unless it is a hole.
    fn derive(
        &mut self,
        id: StepId,
        prover: &mut Prover<'a>,
        report: &mut Report,
    ) -> Result<(Premise<'a>, Option<Method>, Option<Support>), Error> {
        let (step, proofs, supports) = (
            &self.graph.steps[id],
            self.proofs,
            self.candidates[&id].supports.clone(),
        );
        let (statement, clause) = match (&step.origin, step.formula) {
            (Origin::Conjecture(_), Some(formula)) => (proofs.not(formula), None),
            _ => (step.statement(proofs), step.clause),
        };
        let goal = |premises| Goal {
            clause,
            ..Goal::of(premises, statement)
        };
        let (mark, assumed) = (prover.extension.mark(), self.assumed.len());
        for &support in &supports {
            let proof = self.cite(support, &mut prover.extension.facts);
            let proved = match support {
                Support::NegatedGoal if proof.conclusion == statement => Ok(Proved {
                    proof,
                    method: None,
                }),
                _ => prover.prove(
                    &step.rule,
                    &goal(vec![Premise {
                        proof,
                        clause: None,
                    }]),
                ),
            };
            prover.trees.forget(proof.conclusion);
            if let Ok(Proved { proof, method }) = proved {
                self.note(id, support, assumed, report);
                return Ok((Premise { proof, clause }, method, Some(support)));
            }
            prover.extension.roll_back(mark);
            self.assumed.truncate(assumed);
        }
        let reason = self.reason_for_hole(id)?;
        report
            .holes
            .push(holes::of_step(self.graph, id, &reason, false));
        let facts = &mut prover.extension.facts;
        let premise = supports.first().map(|&support| Premise {
            proof: self.cite(support, facts),
            clause: None,
        });
        supports
            .first()
            .inspect(|&&support| self.note(id, support, assumed, report));
        Ok((
            Premise {
                proof: holes::assume(&goal(Vec::from_iter(premise)), proofs, facts),
                clause,
            },
            None,
            None,
        ))
    }

    fn cite(&mut self, support: Support, facts: &mut Facts<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        match support {
            Support::Axiom(at) => self.assume(
                support,
                self.input(support),
                Justification::Axiom(at),
                facts,
            ),
            Support::NegatedGoal => self.assumed[&support],
            // A refutation of this one's negation says nothing of the others, so they are holes.
            Support::NegatedConjecture(own) => {
                let conjuncts = self
                    .problem
                    .conjectures
                    .iter()
                    .enumerate()
                    .map(|(at, &input)| match at {
                        _ if at == own => proofs.hypothesis(input.formula),
                        _ => self.assume(
                            Support::NegatedConjecture(at),
                            input,
                            Justification::Hole,
                            facts,
                        ),
                    });
                let pair = |rest: Proof<'a>, first: Proof<'a>| {
                    proofs.node(
                        Rule::Pair,
                        &[first, rest],
                        proofs.make(Head::And, &[first.conclusion, rest.conclusion]),
                    )
                };
                let goal = Vec::from_iter(conjuncts).into_iter().rev().reduce(pair);
                let refutation = proofs.apply(self.assumed[&Support::NegatedGoal], goal.as_slice());
                facts.lemma(proofs.assume(&[self.input(support).formula], refutation))
            }
        }
    }

    fn assume(
        &mut self,
        key: Support,
        input: Input<'a>,
        justification: Justification<'a>,
        facts: &mut Facts<'a>,
    ) -> Proof<'a> {
        let fact = Fact {
            step: input.name,
            auxiliary: false,
            statement: input.formula,
            justification,
        };
        *self.assumed.entry(key).or_insert_with(|| facts.push(fact))
    }

    /// Reports what the leaf rests on. The assumptions from `first_new` on were made for it.
    fn note(&self, id: StepId, support: Support, first_new: usize, report: &mut Report) {
        let step = &self.graph.steps[id];
        let conjectures = match (support, &step.origin) {
            (Support::Axiom(_), Origin::Axiom(name)) if !self.problem.is_given => {
                return report.axioms.push(Axiom {
                    step: step.name.clone(),
                    name: name.clone(),
                });
            }
            (Support::Axiom(_), _) => {
                return report.axioms.push(Axiom {
                    step: step.name.clone(),
                    name: Some(self.input(support).name.to_owned()),
                });
            }
            (Support::NegatedGoal, _) if !self.problem.is_given => return,
            (Support::NegatedGoal, _) => &mut report.conjectures[..],
            (Support::NegatedConjecture(at), _) => &mut report.conjectures[at..=at],
        };
        conjectures
            .iter_mut()
            .for_each(|conjecture| conjecture.step.clone_from(&step.name));
        let others = self.assumed[first_new..]
            .keys()
            .map(|&other| self.input(other).name);
        report
            .holes
            .extend(others.map(|name| holes::of_conjecture(name, step)));
    }
}

/// Proves the leaves alone, and gives the name in the problem of each. `report` gets the holes.
pub(crate) fn name_leaves<'a>(
    graph: &Graph<'a>,
    problem: &Problem<'a>,
    proofs: &'a Proofs<'a>,
    report: &mut Report,
) -> Result<Vec<(StepId, Option<&'a str>)>, Error> {
    let (mut leaves, mut prover) = (
        Leaves::find(graph, problem, proofs),
        Prover::new(graph, problem, FxHashSet::default(), proofs),
    );
    leaves.suppose(&mut prover, report);
    graph
        .inputs()
        .map(|(id, _)| {
            Ok((
                id,
                leaves
                    .derive(id, &mut prover, report)?
                    .2
                    .map(|support| leaves.input(support).name),
            ))
        })
        .collect()
}
