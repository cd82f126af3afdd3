//! One step as a TPTP problem: its parents are the axioms, and its conclusion the conjecture.

use crate::diagnostic::Error;
use crate::graph::{self, Extent, Posed, StepId};
use crate::kernel::{self, Input, Terms};
use crate::problem::Signature;
use crate::source::Source;
use crate::syntax;
use std::io::Write;

/// Writes the step named `step` and its parents as a problem for a prover. All variables are
/// quantified, and in a typed proof the symbols that occur are declared.
pub fn slice(source: &Source, step: &str, out: &mut dyn Write) -> Result<(), Error> {
    let syntax_arenas = syntax::Arenas::default();
    let term_arenas = kernel::Arenas::default();
    let terms = Terms::new(&term_arenas);
    let no_problem = Signature::default();
    let file = syntax::parse_proof(source, &no_problem.declarations, &syntax_arenas)?;
    let graph = graph::build(&file, Extent::Refutation, &no_problem, &terms)?;
    let id = graph.find(step)?;
    let input = |id: StepId| Input {
        name: terms.text(&graph.steps[id].name),
        formula: graph.steps[id].as_printed(&terms),
    };
    let parents: Vec<Input<'_>> = graph.parents(id).into_iter().map(input).collect();
    let posed = Posed::new(&terms, &parents, input(id));
    let rule = &graph.steps[id].rule;
    writeln!(out, "% Step {step}, by {rule}, from its parents.")?;
    Ok(out.write_all(posed.text.as_bytes())?)
}
