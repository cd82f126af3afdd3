//! Lists in the report the axioms and the conjectures that the script rests on.

use super::support::Support;
use crate::diagnostic::Diagnostic;
use crate::graph::{Graph, Origin, Step};
use crate::kernel::Input;
use crate::problem::Problem;
use crate::report::{Axiom, Report};

/// The entry for a formula of the problem that no leaf is known to stand for.
pub(super) fn without_leaf(input: &Input<'_>) -> Axiom {
    Axiom {
        step: input.name.to_owned(),
        name: Some(input.name.to_owned()),
    }
}

/// Lists the problem's conjectures if it is given, and else the proof's.
pub(super) fn list_conjectures(graph: &Graph<'_>, problem: &Problem<'_>, report: &mut Report) {
    if problem.is_given {
        report
            .conjectures
            .extend(problem.conjectures.iter().map(without_leaf));
        return;
    }
    let mut warning = Diagnostic::default();
    for step in graph.steps.node_weights() {
        if let Origin::Conjecture(name) = &step.origin {
            report.conjectures.push(Axiom {
                step: step.name.clone(),
                name: name.clone(),
            });
            warning = warning.at(step.span, format!("conjecture {}", step.name));
        }
    }
    let count = report.conjectures.len();
    if count > 1 {
        warning.message = format!(
            "the proof has {count} conjectures and negates each, so qed states only their disjunction"
        );
        report.warnings.push(warning);
    }
}

/// Records that the leaf rests on the support. An axiom is listed now, and a conjecture gets the
/// leaf as its step.
pub(super) fn list_leaf(
    leaf: &Step<'_>,
    support: Support,
    problem: &Problem<'_>,
    report: &mut Report,
) {
    match support {
        Support::Axiom(_) => {
            let name = match &leaf.origin {
                Origin::Axiom(name) if !problem.is_given => name.clone(),
                _ => Some(support.input(problem).name.to_owned()),
            };
            report.axioms.push(Axiom {
                step: leaf.name.clone(),
                name,
            });
        }
        Support::NegatedGoal if problem.is_given => {
            for conjecture in &mut report.conjectures {
                conjecture.step.clone_from(&leaf.name);
            }
        }
        // The proof's own conjectures were listed with their steps.
        Support::NegatedGoal => {}
        Support::NegatedConjecture(at) => report.conjectures[at].step.clone_from(&leaf.name),
    }
}
