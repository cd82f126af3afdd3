//! Metis splits a conjecture into subgoals, and refutes the negation of each on its own.
//!
//! ```text
//! conjecture:  p & q
//! subgoals:    p,  p => q
//! ```
//!
//! Each negation is supposed in turn. In the end each refutation proves its subgoal, and those give
//! the conjecture.

use super::methods::{Goal, Premise};
use super::symbols::Extension;
use crate::dialect::RuleKind;
use crate::graph::{Graph, StepId};
use crate::kernel::{FactId, Proof, Rule, Term};

/// The subgoals so far.
#[derive(Default)]
pub(super) struct Subgoals {
    /// For each, the supposition that it is false.
    suppositions: Vec<FactId>,
    last: Option<StepId>,
}

/// What is left to prove once all subgoals are.
pub(super) struct Join<'a> {
    /// The last subgoal, which a hole is named after.
    pub step: StepId,
    /// The conjecture, with the subgoals as premises.
    pub goal: Goal<'a>,
    /// Cites the negation of the conjecture.
    pub denial: Proof<'a>,
}

impl Subgoals {
    /// If the step is a subgoal, supposes its negation. Like the conjecture, it is cited by that.
    pub fn deny<'a>(
        &mut self,
        graph: &Graph<'a>,
        id: StepId,
        extension: &mut Extension<'a>,
    ) -> Option<Premise<'a>> {
        let step = &graph.steps[id];
        if step.kind != RuleKind::Subgoal {
            return None;
        }
        let [parent] = graph.parents(id)[..] else {
            return None;
        };
        if !graph.steps[parent].origin.is_conjecture() {
            return None;
        }
        let negation = extension.proofs.not(step.as_printed(extension.proofs));
        let (supposition, proof) = extension.facts.suppose(negation);
        self.suppositions.push(supposition);
        self.last = Some(id);
        Some(Premise {
            proof,
            clause: None,
        })
    }

    /// Discharges the suppositions. `proved` has each step as a premise. None if there is no
    /// subgoal.
    pub fn join<'a>(
        &self,
        graph: &Graph<'a>,
        proved: &[Option<Premise<'a>>],
        extension: &mut Extension<'a>,
    ) -> Option<Join<'a>> {
        let step = self.last?;
        let conjecture = *graph.parents(step).first()?;
        let denial = proved[conjecture.index()]?.proof;
        for &supposition in &self.suppositions {
            extension.facts.discharge(supposition);
        }
        extension.facts.step = extension.proofs.text(&graph.steps[step].name);
        let mut premises = Vec::new();
        for id in graph.steps.node_indices() {
            let has_children = graph.children(id).next().is_some();
            if let Some(Premise { proof, .. }) = proved[id.index()]
                && !has_children
                && proof.conclusion.is_false()
            {
                premises.push(subgoal_of(proof, extension));
            }
        }
        let goal = Goal::of(premises, denial.conclusion.negated()?);
        Some(Join { step, goal, denial })
    }
}

/// Once its supposition is discharged, a refutation proves the double negation of its subgoal.
fn subgoal_of<'a>(refutation: Proof<'a>, extension: &mut Extension<'a>) -> Premise<'a> {
    let cited = extension.facts.cite_again(refutation);
    let proof = match cited.conclusion.negated().and_then(Term::negated) {
        Some(subgoal) => extension.proofs.node(Rule::Classical, &[cited], subgoal),
        None => cited,
    };
    Premise {
        proof,
        clause: None,
    }
}
