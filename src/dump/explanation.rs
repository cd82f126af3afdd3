//! The explanation of one step. It is started here, and the elaborator adds its attempts.

use super::elab;
use crate::diagnostic::Error;
use crate::graph::Graph;
use crate::kernel::{Program, Terms};
use crate::report::{Explanation, Hole, Report};

/// Refuses a step that the graph lacks.
pub(crate) fn start_explanation(graph: &Graph<'_>, step: &str) -> Result<Explanation, Error> {
    let step = &graph.steps[graph.find(step)?];
    Ok(Explanation {
        step: step.name.clone(),
        rule: step.rule.clone(),
        attempts: Vec::new(),
        is_hole: false,
        proof: None,
    })
}

/// Does nothing if no explanation was asked for, or if its step is a hole.
pub(crate) fn add_explained_proof<'a>(
    report: &mut Report,
    program: &Program<'a>,
    terms: &Terms<'a>,
) -> Result<(), Error> {
    mark_explained_hole(report);
    let Some(explanation) = &mut report.explanation else {
        return Ok(());
    };
    if explanation.is_hole {
        return Ok(());
    }
    let mut text = Vec::new();
    elab::dump_step(program, &explanation.step, terms, &mut text)?;
    if !text.is_empty() {
        explanation.proof = Some(String::from_utf8_lossy(&text).into_owned());
    }
    Ok(())
}

/// Notes whether the explained step is a hole by now.
pub(crate) fn mark_explained_hole(report: &mut Report) {
    if let Some(explanation) = &mut report.explanation {
        // A conjecture of the problem may be a hole with the name of a step, but not with its rule.
        let is_own = |hole: &Hole| hole.step == explanation.step && hole.rule == explanation.rule;
        explanation.is_hole = report.holes.iter().any(is_own);
    }
}
