//! The whole pipeline: text → syntax tree → clause graph → elaborated IR → λΠ IR → back end.

use crate::backends::Backend;
use crate::diagnostic::{Diagnostic, Error};
use crate::elab::{self, ir};
use crate::report::Report;
use crate::source::Source;
use crate::stack::with_room;
use crate::{graph, logic, lower, optimise, syntax};
use std::io::Write;
use std::time::Instant;

/// What to write: the dump of an IR, or a script.
#[derive(Clone, Copy)]
pub enum Target<'b> {
    /// The syntax tree, as TSTP.
    Ast,
    /// The clause graph.
    Clauses,
    /// The clause graph for Graphviz, with the holes marked.
    Dot,
    /// The elaborated IR.
    Elab,
    /// The λΠ IR.
    Lpi,
    Script(&'b dyn Backend),
}

#[derive(Clone, Debug)]
pub struct Options {
    /// Without this, each step is a theorem of its own, named after it.
    pub optimise: bool,
    /// Limits a dump to the step of this name. A script is always whole.
    pub step: Option<String>,
}

impl Default for Options {
    fn default() -> Self {
        Self { optimise: true, step: None }
    }
}

/// Compiles the proof in `source`. Nothing is written unless all that can still fail is the writing.
pub fn compile(
    source: &Source,
    target: Target<'_>,
    options: &Options,
    out: &mut dyn Write,
) -> Result<Report, Error> {
    with_room(|| run(source, target, options, out))
}

fn run(source: &Source, target: Target<'_>, options: &Options, out: &mut dyn Write) -> Result<Report, Error> {
    let (mut report, mut clock) = (Report::default(), Instant::now());
    let mut lap = |report: &mut Report, stage: &'static str| {
        report.timings.push((stage, std::mem::replace(&mut clock, Instant::now()).elapsed()))
    };
    let step = options.step.as_deref().filter(|_| !matches!(target, Target::Script(_)));
    let (term_arenas, proof_arena) = (logic::Arenas::default(), bumpalo::Bump::new());
    let terms = logic::Terms::new(&term_arenas);
    let proofs = ir::Proofs::new(&terms, &proof_arena);

    let mut graph = {
        let arenas = syntax::Arenas::default();
        if let Target::Ast = target {
            let mut file = syntax::parse_file(source, &arenas)?;
            if let Some(step) = step {
                file.items.retain(
                    |item| matches!(item, syntax::ast::Item::Statement(statement) if statement.name == step),
                );
                file.items.first().ok_or_else(|| no_such_step(step))?;
            }
            syntax::print(&file, out)?;
            return Ok(report);
        }
        let file = syntax::parse_proof(source, &arenas)?;
        lap(&mut report, "parse");
        // Typing goes deepest, and its own segment is given back.
        with_room(|| graph::build(&file, &terms))?
    };
    lap(&mut report, "graph");
    let only = step
        .map(|step| {
            graph
                .steps
                .node_indices()
                .find(|&id| graph.steps[id].name == step)
                .ok_or_else(|| no_such_step(step))
        })
        .transpose()?;
    if let Target::Clauses = target {
        graph::dump(&graph, &terms, only, out)?;
        return Ok(report);
    }

    let mut program = elab::elaborate(&mut graph, &proofs, &mut report)?;
    lap(&mut report, "elaborate");
    if let Target::Dot = target {
        graph::dot(&graph, &terms, |step| report.holes.iter().any(|hole| hole.step == step), only, out)?;
        return Ok(report);
    }
    drop(graph);

    // A dump of one step needs that step to be there still, and the elaborated IR is shown as it is found.
    if options.optimise && step.is_none() && !matches!(target, Target::Elab) {
        program = optimise::optimise(program, &proofs);
        lap(&mut report, "optimise");
    }
    ir::verify(&program, &proofs).map_err(|flaw| {
        Error::Unreadable(
            Diagnostic::new(format!("the verifier rejects the elaborated proof: {flaw}"))
                .help("this is a bug in vdkc; -O0 may avoid it"),
        )
    })?;
    lap(&mut report, "verify");

    match target {
        Target::Elab => ir::dump(&program, &terms, step, out)?,
        Target::Script(backend) => {
            lower::lower(&program, &proofs, &lower::Job { backend, only: None }, &mut report, out)?
        }
        _ => lower::lower(
            &program,
            &proofs,
            &lower::Job { backend: &lower::Dump, only: step },
            &mut report,
            out,
        )?,
    }
    lap(&mut report, "print");
    Ok(report)
}

pub(crate) fn no_such_step(step: &str) -> Error {
    Error::Unreadable(
        Diagnostic::new(format!("the refutation has no step named {step}"))
            .help("`--emit clauses` lists its steps"),
    )
}
