//! The explanation of one step. The elaborator adds its attempts in between the two functions here.

use super::elab;
use crate::diagnostic::Error;
use crate::graph::Graph;
use crate::kernel::{Program, Terms};
use crate::report::{Explanation, Report};

/// Refuses a step that the graph lacks.
pub(crate) fn start_explanation(graph: &Graph<'_>, step: &str) -> Result<Explanation, Error> {
    let step = &graph.steps[graph.find(step)?];
    Ok(Explanation {
        step: step.name.clone(),
        rule: step.rule.clone(),
        attempts: Vec::new(),
        proof: None,
    })
}

/// Does nothing if no explanation was asked for, or if its step is a hole.
pub(crate) fn add_explained_proof<'a>(
    report: &mut Report,
    program: &Program<'a>,
    terms: &Terms<'a>,
) -> Result<(), Error> {
    let Some(explanation) = &mut report.explanation else {
        return Ok(());
    };
    if report
        .holes
        .iter()
        .any(|hole| hole.step == explanation.step)
    {
        return Ok(());
    }
    let mut text = Vec::new();
    elab::dump_step(program, &explanation.step, terms, &mut text)?;
    if !text.is_empty() {
        explanation.proof = Some(String::from_utf8_lossy(&text).into_owned());
    }
    Ok(())
}
