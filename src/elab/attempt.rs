//! Tries the methods on one step, each within its budget, and leaves a hole if all fail.

use super::context::Goal;
use super::ir::{FactId, Justification, Proof, tidy, verify_fact};
use super::prove::Prover;
use super::rules::{self, FALLBACK, Method};
use super::steps::Elaborator;
use crate::diagnostic::Diagnostic;
use crate::graph::{Origin, StepId};
use crate::logic::{Head, Term};
use crate::report::Hole;

/// The work that a method may do.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    base: u64,
    /// For each node in the formulas of the step.
    per_node: u64,
    /// A few seconds, however large the step.
    most: u64,
}

pub(super) const OWN_BUDGET: Budget = Budget { base: 20_000_000, per_node: 2_000, most: 200_000_000 };
const FALLBACK_BUDGET: Budget = Budget { base: 4_000_000, per_node: 200, most: 20_000_000 };
/// After this many holes the budgets shrink, so that a hopeless proof is still answered soon.
const HOLES_AT_FULL_BUDGET: u64 = 8;

impl<'a> Elaborator<'_, 'a> {
    pub(super) fn set_budget(&mut self, Budget { base, per_node, most }: Budget, size: u64) {
        let share = self.report.holes.len() as u64 / HOLES_AT_FULL_BUDGET + 1;
        self.context.deadline = self.context.proofs.work()
            + (base / share).saturating_add(per_node.saturating_mul(size)).min(most);
    }

    /// Tries the rule's own methods, then all others. Only a proof that the verifier accepts counts.
    pub(super) fn prove(&mut self, id: StepId, goal: &Goal<'a>) -> Option<Proof<'a>> {
        if let Some(same) = goal.premises.iter().find(|premise| premise.proof.conclusion == goal.statement) {
            return Some(self.add(goal.statement, Justification::Proof(same.proof)));
        }
        let rule = &self.graph.steps[id].rule;
        let own = rules::methods(rule);
        let size = goal
            .premises
            .iter()
            .map(|premise| premise.proof.conclusion)
            .chain([goal.statement])
            .map(|formula| u64::from(formula.size))
            .sum();
        for method in own.iter().chain(FALLBACK.iter().filter(|method| !own.contains(method))) {
            let is_own = own.contains(method);
            self.set_budget(if is_own { OWN_BUDGET } else { FALLBACK_BUDGET }, size);
            let mark = self.context.mark();
            if let Some(proof) = self.attempt(*method, goal) {
                self.report.fallbacks.extend((!is_own).then(|| rule.clone()));
                return Some(proof);
            }
            self.context.roll_back(mark);
        }
        None
    }

    fn attempt(&mut self, method: Method, goal: &Goal<'a>) -> Option<Proof<'a>> {
        let (proofs, first_new) = (self.context.proofs, self.context.program.facts.len());
        let proof =
            Prover { context: &mut self.context, templates: &mut self.templates, goal }.prove(method)?;
        let cited = self.add(goal.statement, Justification::Proof(tidy(proofs, proof)));
        let verdict = (first_new..self.context.program.facts.len())
            .try_for_each(|fact| verify_fact(&self.context.program, proofs, FactId(fact)));
        if let Err(flaw) = verdict {
            self.context
                .complaint
                .get_or_insert(format!("the verifier rejects the proof that was found: {flaw}"));
        }
        verdict.ok().map(|()| cited)
    }

    /// Assumes that the premises imply the conclusion.
    pub(super) fn hole(&mut self, id: StepId, parents: &[StepId], goal: &Goal<'a>) -> Proof<'a> {
        let (proofs, step) = (self.context.proofs, &self.graph.steps[id]);
        let mut is_theory = false;
        for part in parents.iter().chain([&id]).flat_map(|&other| self.graph.steps[other].parts()) {
            part.for_each_symbol(|symbol| is_theory |= proofs.symbol(symbol).interpreted);
        }
        let cites_conjecture =
            parents.iter().any(|&parent| matches!(self.graph.steps[parent].origin, Origin::Conjecture(_)));
        let reason = match self.context.complaint.take() {
            Some(complaint) if step.origin.is_input() => complaint,
            _ if is_theory && rules::methods(&step.rule).is_empty() => {
                "it needs arithmetic or distinct objects".to_owned()
            }
            _ if cites_conjecture => {
                "it does not follow from the negation of the conjecture that it cites".to_owned()
            }
            Some(complaint) => complaint,
            None if step.origin == Origin::Definition => "it does not define a fresh symbol".to_owned(),
            None if self.context.out_of_budget() => {
                "no proof from its parents was found within the budget".to_owned()
            }
            None => "no proof from its parents was found".to_owned(),
        };
        let mut warning = Diagnostic::new(format!("step {} ({}) is a hole: {reason}", step.name, step.rule))
            .at(step.span, "the conclusion");
        for &parent in parents {
            warning = warning
                .at(self.graph.steps[parent].span, format!("premise {}", self.graph.steps[parent].name));
        }
        self.report.holes.push(Hole { step: step.name.clone(), rule: step.rule.clone(), warning });
        let premises: Vec<Proof<'a>> = goal.premises.iter().map(|premise| premise.proof).collect();
        let antecedents: Vec<Term<'a>> = premises.iter().map(|premise| premise.conclusion).collect();
        let assumed = self.add(proofs.chain(Head::Imp, &antecedents, goal.statement), Justification::Hole);
        self.add(goal.statement, Justification::Proof(proofs.apply(assumed, &premises)))
    }
}
