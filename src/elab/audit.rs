//! Shows of every step, used or not, that it follows from its parents alone, as a competition's
//! rules demand. No symbol may be given a meaning here. The kernel verifies these proofs, and they
//! are then dropped.

use super::claims;
use super::holes::{self, Unproved};
use super::last_resort::LastResort;
use super::methods::{Goal, Premise};
use super::prover::{Failures, Prover};
use crate::dialect::RuleKind;
use crate::graph::{Graph, StepId};
use crate::kernel::Term;
use crate::logic::{Clause, Proofs};
use crate::problem::Problem;
use crate::report::{Hole, Report};
use rustc_hash::FxHashSet;

/// Adds a hole to the report for each step that is not shown to follow. Skolemisation is left out.
pub(crate) fn audit<'a>(
    graph: &Graph<'a>,
    problem: &Problem<'a>,
    proofs: &'a Proofs<'a>,
    last_resort: &mut LastResort<'_>,
    report: &mut Report,
) {
    let models = report.countermodels.iter();
    let refuted: FxHashSet<String> = models.map(|model| model.step.clone()).collect();
    let mut prover = Prover::new(graph, problem, proofs.symbol_ids().collect(), proofs);
    prover.explanation = report.explanation.take();
    let mut auditor = Auditor {
        graph,
        prover,
        last_resort,
        report,
    };
    for id in graph.steps.node_indices() {
        let step = &graph.steps[id];
        let is_exempt = step.origin.is_input() || step.kind == RuleKind::Skolemisation;
        if is_exempt || refuted.contains(&step.name) {
            continue;
        }
        if let Err(hole) = auditor.check_step(id) {
            auditor.report.holes.retain(|other| other.step != hole.step);
            auditor.report.holes.push(*hole);
        }
    }
    auditor.report.explanation = auditor.prover.explanation;
}

struct Auditor<'r, 'e, 'a> {
    graph: &'r Graph<'a>,
    prover: Prover<'a>,
    last_resort: &'r mut LastResort<'e>,
    report: &'r mut Report,
}

/// A step as a premise or a conclusion.
#[derive(Clone, Copy)]
struct Formula<'a> {
    statement: Term<'a>,
    clause: Option<Clause<'a>>,
}

impl<'a> Auditor<'_, '_, 'a> {
    fn check_step(&mut self, id: StepId) -> Result<(), Box<Hole>> {
        let graph = self.graph;
        let step = &graph.steps[id];
        let extension = &mut self.prover.extension;
        extension.facts.step = extension.proofs.text(&step.name);
        let parents = graph.parents(id);
        let premises: Vec<_> = parents.iter().map(|&parent| self.formula(parent)).collect();
        let conclusion = self.formula(id);
        self.check_implication(&step.rule, &premises, conclusion, |failures| {
            let reason = holes::reason(graph, id, failures, false);
            holes::of_step(graph, id, &reason, false)
        })?;
        // A step that cites a conjecture has to be equivalent to its negation.
        for (parent, negation) in parents.into_iter().zip(premises) {
            if graph.steps[parent].origin.is_conjecture() {
                let hole = |_: &Failures| holes::of_weak_negation(step);
                self.check_implication(&step.rule, &[conclusion], negation, hole)?;
            }
        }
        Ok(())
    }

    /// A conjecture is cited by its negation.
    fn formula(&self, id: StepId) -> Formula<'a> {
        let proofs = self.prover.extension.proofs;
        let step = &self.graph.steps[id];
        if step.origin.is_conjecture() {
            return Formula {
                statement: proofs.not(step.as_printed(proofs)),
                clause: None,
            };
        }
        Formula {
            statement: step.statement(proofs),
            clause: step.clause,
        }
    }

    fn check_implication(
        &mut self,
        rule: &str,
        premises: &[Formula<'a>],
        conclusion: Formula<'a>,
        hole: impl FnOnce(&Failures) -> Hole,
    ) -> Result<(), Box<Hole>> {
        let suppose = |formula: &Formula<'a>| {
            let (_, proof) = self.prover.extension.facts.suppose(formula.statement);
            Premise {
                proof,
                clause: formula.clause,
            }
        };
        let goal = Goal {
            clause: conclusion.clause,
            ..Goal::of(premises.iter().map(suppose).collect(), conclusion.statement)
        };
        let Err(failures) = self.prover.prove(rule, &goal) else {
            return Ok(());
        };
        let mut unproved = Unproved::new(&goal, Ok(claims::plain(&goal)), hole(&failures));
        let prover = &mut self.prover;
        match self.last_resort.apply(prover, &mut unproved, self.report) {
            Some(_) => Ok(()),
            None => Err(Box::new(unproved.hole)),
        }
    }
}
