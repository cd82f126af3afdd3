//! Proves each leaf of the proof from the sequent, and reports what it rests on.
//!
//! ```text
//! problem  fof(sym, axiom, ![X,Y]: (r(X,Y) => r(Y,X))).
//! leaf     fof(f1, axiom, ![X1,X0]: (r(X0,X1) => r(X1,X0)), file('p.p', sym)).
//! found    the axiom `sym`, and a proof of `f1` from it, as for any step with one premise
//! ```

use super::absence::{Absence, Leaf};
use super::definitions::Definitions;
use super::find::{Candidates, Finder};
use super::listing::{list_conjectures, list_leaf};
use super::support::{Assumed, Support};
use super::uncited::uncited_axioms;
use crate::countermodel;
use crate::diagnostic::Error;
use crate::dialect::{Method, UNFOLDING_RULE};
use crate::elab::holes;
use crate::elab::methods::{Goal, Premise};
use crate::elab::prover::{Proved, Prover};
use crate::elab::search::Facts;
use crate::graph::{Graph, StepId};
use crate::kernel::{Interpretation, Proof, Symbol, Term};
use crate::logic::Proofs;
use crate::problem::Problem;
use crate::report::Report;
use rustc_hash::{FxHashMap, FxHashSet};

/// The leaves of one proof, and the formulas of the problem that they may come from.
pub(crate) struct Leaves<'l, 'a> {
    graph: &'l Graph<'a>,
    pub(super) problem: &'l Problem<'a>,
    pub(super) proofs: &'a Proofs<'a>,
    finder: Finder<'l, 'a>,
    pub(super) candidates: FxHashMap<StepId, Candidates>,
    /// For showing that a leaf is not the problem's.
    models: countermodel::Finder,
    /// The positions of the axioms that a step may use without citing them.
    pub(super) uncited: Vec<usize>,
    pub(super) definitions: Definitions<'a>,
    pub(super) assumed: Assumed<'l, 'a>,
}

/// A leaf with its proof, which may be a hole.
struct Derived<'a> {
    premise: Premise<'a>,
    /// None if it took no search, or is a hole.
    method: Option<Method>,
    /// None if it is a hole.
    support: Option<Support>,
}

impl<'l, 'a> Leaves<'l, 'a> {
    /// Looks each leaf up in the problem. Nothing is proved yet.
    pub fn find(graph: &'l Graph<'a>, problem: &'l Problem<'a>, proofs: &'a Proofs<'a>) -> Self {
        let finder = Finder::new(problem, proofs);
        let candidates = graph
            .inputs()
            .map(|(id, formula)| (id, finder.find(&graph.steps[id], formula)))
            .collect();
        Self {
            graph,
            problem,
            proofs,
            finder,
            candidates,
            models: countermodel::Finder::default(),
            uncited: uncited_axioms(problem, proofs),
            definitions: Definitions::of(problem, proofs),
            assumed: Assumed::new(problem, proofs),
        }
    }

    /// The formulas and sorts of the problem that the script may state.
    pub fn formulas(&self) -> impl Iterator<Item = Term<'a>> {
        let sequent = &self.problem.sequent;
        let supports = self
            .candidates
            .values()
            .flat_map(|candidates| &candidates.supports);
        let cited = supports.filter_map(|&support| match support {
            Support::Axiom(at) => Some(at),
            _ => None,
        });
        let axioms = cited
            .chain(self.uncited.iter().copied())
            .map(|at| sequent.axioms[at].formula);
        let formulas = Vec::from_iter(axioms.chain(sequent.goal));
        let unfolded = self.definitions.lost(&formulas, self.proofs.falsum(), &[]);
        let definitions = unfolded.into_iter().map(|at| sequent.axioms[at].formula);
        definitions.chain(formulas).chain(self.sorts_of_data())
    }

    /// The sorts that a fact about distinct objects or datatypes may have.
    fn sorts_of_data(&self) -> impl Iterator<Item = Term<'a>> {
        let proofs = self.proofs;
        let is_data = |symbol: &&Symbol<'a>| {
            matches!(
                symbol.interpretation,
                Interpretation::DistinctObject | Interpretation::Data(..)
            )
        };
        proofs
            .symbol_ids()
            .filter(|&id| self.problem.vocabulary.permits_symbol(proofs, id))
            .map(|id| proofs.symbol(id))
            .filter(is_data)
            .flat_map(Symbol::sorts)
    }

    /// For a problem that is part of a larger proof: takes proofs of its axioms, in order, and of
    /// its negated goal.
    pub fn rest_on(&mut self, axioms: &[Proof<'a>], negated_goal: Proof<'a>) {
        for (at, &proof) in axioms.iter().enumerate() {
            self.assumed.provide(Support::Axiom(at), proof);
        }
        self.assumed.provide(Support::NegatedGoal, negated_goal);
    }

    /// Lists the conjectures, and supposes that the goal is false.
    pub fn suppose(&mut self, prover: &mut Prover<'a>, report: &mut Report) {
        list_conjectures(self.graph, self.problem, report);
        self.assumed
            .suppose_negated_goal(&mut prover.extension.facts);
    }

    /// Gives the leaf as a premise, or its negation if it is a conjecture. It is an error if the
    /// problem certainly lacks it.
    pub fn prove(
        &mut self,
        id: StepId,
        prover: &mut Prover<'a>,
        report: &mut Report,
    ) -> Result<Option<(Premise<'a>, Option<Method>)>, Error> {
        // A leaf that nothing cites must make no hole, so it is only checked for being absent.
        let is_cited = id == self.graph.refutation || self.graph.children(id).next().is_some();
        if !is_cited && self.problem.is_given {
            self.reason_for_hole(id)?;
            return Ok(None);
        }
        let Derived {
            premise, method, ..
        } = self.derive(id, prover, report)?;
        Ok(Some((premise, method)))
    }

    /// Proves the leaf from the first candidate that allows it, or else assumes it.
    fn derive(
        &mut self,
        id: StepId,
        prover: &mut Prover<'a>,
        report: &mut Report,
    ) -> Result<Derived<'a>, Error> {
        let mut goal = self.goal(id);
        let clause = goal.clause;
        let extension_mark = prover.extension.mark();
        let assumed_mark = self.assumed.mark();
        let listed = report.axioms.len();
        for support in self.candidates[&id].supports.clone() {
            let cited = self.assumed.cite(support, &mut prover.extension.facts);
            goal.premises = vec![Premise {
                proof: cited,
                clause: None,
            }];
            let definitions = self.lost_definitions(&goal, &mut prover.extension.facts, report);
            let rule = if definitions.is_empty() {
                &self.graph.steps[id].rule
            } else {
                UNFOLDING_RULE
            };
            goal.premises.extend(definitions);
            let outcome = if support == Support::NegatedGoal && cited.conclusion == goal.statement {
                Ok(Proved {
                    proof: cited,
                    method: None,
                })
            } else {
                prover.prove(rule, &goal)
            };
            // A formula of the problem is seldom a premise again, so its tree is not kept.
            prover.trees.forget(cited.conclusion);
            if let Ok(Proved { proof, method }) = outcome {
                self.report_support(id, support, assumed_mark, report);
                return Ok(Derived {
                    premise: Premise { proof, clause },
                    method,
                    support: Some(support),
                });
            }
            // The script must not state a candidate that was not used.
            prover.extension.roll_back(extension_mark);
            self.assumed.roll_back(assumed_mark);
            report.axioms.truncate(listed);
        }
        let proof = self.assume_leaf(id, goal, &mut prover.extension.facts, report)?;
        Ok(Derived {
            premise: Premise { proof, clause },
            method: None,
            support: None,
        })
    }

    /// What the leaf asserts, as a goal that has no premise yet.
    fn goal(&self, id: StepId) -> Goal<'a> {
        let step = &self.graph.steps[id];
        if step.origin.is_conjecture()
            && let Some(conjecture) = step.formula
        {
            return Goal::of(Vec::new(), self.proofs.not(conjecture));
        }
        Goal {
            clause: step.clause,
            ..Goal::of(Vec::new(), step.statement(self.proofs))
        }
    }

    /// Leaves a hole for the leaf. The hole assumes only that the leaf follows from its first
    /// candidate, if it has one.
    fn assume_leaf(
        &mut self,
        id: StepId,
        mut goal: Goal<'a>,
        facts: &mut Facts<'a>,
        report: &mut Report,
    ) -> Result<Proof<'a>, Error> {
        let reason = self.reason_for_hole(id)?;
        report
            .holes
            .push(holes::of_step(self.graph, id, &reason, false));
        if let Some(&support) = self.candidates[&id].supports.first() {
            let mark = self.assumed.mark();
            let proof = self.assumed.cite(support, facts);
            goal.premises = vec![Premise {
                proof,
                clause: None,
            }];
            self.report_support(id, support, mark, report);
        }
        Ok(holes::assume(&goal, self.proofs, facts))
    }

    /// What to say of a leaf that is not proved. It is an error if the problem certainly lacks the
    /// leaf.
    fn reason_for_hole(&mut self, id: StepId) -> Result<String, Error> {
        if self.candidates[&id].are_alike {
            return Ok(
                "it looks like a formula of the problem, but no proof from that was found"
                    .to_owned(),
            );
        }
        let leaf = Leaf {
            graph: self.graph,
            problem: self.problem,
            terms: self.proofs,
            id,
            formula: self.graph.steps[id].as_printed(self.proofs),
        };
        match leaf.judge(&self.finder, &mut self.models) {
            Absence::Certain(diagnostic) => Err(Error::Wrong(diagnostic)),
            Absence::Uncertain(reason) => Ok(reason),
        }
    }

    /// Reports what the leaf rests on. What was assumed since the `mark` was assumed for this leaf.
    fn report_support(&self, id: StepId, support: Support, mark: usize, report: &mut Report) {
        let step = &self.graph.steps[id];
        list_leaf(step, support, self.problem, report);
        if let Support::NegatedConjecture(_) = support {
            for other in self.assumed.conjectures_since(mark) {
                report.holes.push(holes::of_conjecture(other.name, step));
            }
        }
    }
}

/// Proves the leaves alone, and gives the name in the problem of each that is no hole. `report`
/// gets the holes.
pub(crate) fn name_leaves<'a>(
    graph: &Graph<'a>,
    problem: &Problem<'a>,
    proofs: &'a Proofs<'a>,
    report: &mut Report,
) -> Result<Vec<(StepId, Option<&'a str>)>, Error> {
    let mut leaves = Leaves::find(graph, problem, proofs);
    let mut prover = Prover::new(graph, problem, FxHashSet::default(), proofs);
    leaves.suppose(&mut prover, report);
    let mut names = Vec::new();
    for (id, _) in graph.inputs() {
        let Derived { support, .. } = leaves.derive(id, &mut prover, report)?;
        names.push((id, support.map(|support| support.input(problem).name)));
    }
    Ok(names)
}
