//! Shows of every step, used or not, that it follows from its parents alone. No symbol may be given a meaning here.
//! The kernel verifies these proofs, and they are then dropped.

use super::claims;
use super::holes::{self, Unproved};
use super::methods::{Goal, Premise};
use super::prover::Prover;
use super::remedies::Remedies;
use crate::graph::{Graph, RuleKind, StepId};
use crate::kernel::Term;
use crate::logic::{Clause, Proofs};
use crate::problem::Problem;
use crate::report::Report;
use rustc_hash::FxHashSet;

type Formula<'a> = (Term<'a>, Option<Clause<'a>>);

/// A step that cites a conjecture has to be equivalent to its negation. Skolemisation is left out.
pub(crate) fn audit<'a>(
    graph: &Graph<'a>,
    problem: &Problem<'a>,
    proofs: &'a Proofs<'a>,
    remedies: &mut Remedies<'_>,
    report: &mut Report,
) {
    let mut prover = Prover::new(graph, problem, proofs.symbol_ids().collect(), proofs);
    let refuted: FxHashSet<String> = report
        .countermodels
        .iter()
        .map(|model| model.step.clone())
        .collect();
    let formula = |id: StepId| -> Formula<'a> {
        match &graph.steps[id] {
            step if step.origin.is_conjecture() => (proofs.not(step.as_printed(proofs)), None),
            step => (step.statement(proofs), step.clause),
        }
    };
    for (id, step) in graph.steps.node_indices().map(|id| (id, &graph.steps[id])) {
        if step.origin.is_input()
            || step.kind == RuleKind::Skolemisation
            || refuted.contains(&step.name)
        {
            continue;
        }
        let parents = graph.parents(id);
        let negated = parents
            .iter()
            .filter(|&&parent| graph.steps[parent].origin.is_conjecture());
        let converses = negated.map(|&conjecture| (vec![formula(id)], formula(conjecture), true));
        let mut duties = [(
            parents.iter().copied().map(formula).collect(),
            formula(id),
            false,
        )]
        .into_iter()
        .chain(converses);
        let hole = duties.find_map(
            |(premises, (statement, clause), is_converse): (Vec<Formula<'a>>, _, _)| {
                let facts = &mut prover.extension.facts;
                let premises = premises.into_iter().map(|(statement, clause)| Premise {
                    proof: facts.suppose(statement).1,
                    clause,
                });
                let goal = &Goal {
                    clause,
                    ..Goal::of(premises.collect(), statement)
                };
                let failure = prover.prove(&step.rule, goal).err()?;
                let hole = if is_converse {
                    holes::of_weak_negation(step)
                } else {
                    holes::of_step(graph, id, &holes::reason(graph, id, &failure, false), false)
                };
                let mut unproved = Unproved {
                    goal,
                    claim: Some(claims::plain(goal)),
                    hole,
                };
                remedies
                    .apply(&mut prover, &mut unproved, report)
                    .is_none()
                    .then_some(unproved.hole)
            },
        );
        if let Some(hole) = hole {
            report.holes.retain(|other| other.step != hole.step);
            report.holes.push(hole);
        }
    }
}
