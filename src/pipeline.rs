//! The whole pipeline: text → syntax tree → clause graph → elaborated IR → λΠ IR → back end.

use crate::backends::Backend;
use crate::diagnostic::{Diagnostic, Error};
use crate::elab::{self, ir};
use crate::graph::Leaves;
use crate::problem::Unconfirmed;
use crate::report::Report;
use crate::source::Source;
use crate::stack::with_room;
use crate::{graph, logic, lower, optimise, problem, syntax};
use std::io::Write;
use std::mem::take;
use std::path::PathBuf;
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
    Compilation::new(source).options(options.clone()).write(target, out).map_err(|failure| failure.error)
}

/// One run of the compiler, which unlike [`compile`] may have a problem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compilation<'s> {
    proof: &'s Source,
    options: Options,
    problem: Option<PathBuf>,
    folders: Vec<PathBuf>,
}

impl<'s> Compilation<'s> {
    /// With the default options, and no problem.
    pub fn new(proof: &'s Source) -> Self {
        Self { proof, options: Options::default(), problem: None, folders: Vec::new() }
    }

    /// Replaces the options.
    #[must_use]
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Takes the declarations, the axioms and the conjecture from this TPTP file alone, and proves
    /// the proof's leaves from them.
    #[must_use]
    pub fn problem(self, path: impl Into<PathBuf>) -> Self {
        Self { problem: Some(path.into()), ..self }
    }

    /// Adds a folder to search for a file that the problem includes and that is not beside the including one.
    #[must_use]
    pub fn include(mut self, folder: impl Into<PathBuf>) -> Self {
        self.folders.push(folder.into());
        self
    }

    /// Compiles as far as `target`. Nothing is written unless all that can still fail is the writing.
    pub fn write(&self, target: Target<'_>, out: &mut dyn Write) -> Result<Report, Box<Unconfirmed>> {
        with_room(|| run(self, target, out))
    }
}

fn run(job: &Compilation<'_>, target: Target<'_>, out: &mut dyn Write) -> Result<Report, Box<Unconfirmed>> {
    let Compilation { proof: source, options, .. } = job;
    let (mut report, mut clock) = (Report::default(), Instant::now());
    let mut lap = |report: &mut Report, stage: &'static str| {
        report.timings.push((stage, std::mem::replace(&mut clock, Instant::now()).elapsed()))
    };
    let step = options.step.as_deref().filter(|_| !matches!(target, Target::Script(_)));
    let (term_arenas, proof_arena) = (logic::Arenas::default(), bumpalo::Bump::new());
    let terms = logic::Terms::new(&term_arenas);
    let proofs = ir::Proofs::new(&terms, &proof_arena);

    let (mut graph, problem) = {
        let sources = typed_arena::Arena::new();
        let arenas = syntax::Arenas::default();
        let (problem, signature) = match &job.problem {
            Some(path) => {
                let (mut problem, signature) = problem::read(path, &job.folders, &sources, &arenas, &terms)?;
                (report.problem_files, report.warnings) =
                    (take(&mut problem.files), take(&mut problem.warnings));
                lap(&mut report, "problem");
                (Some(problem), signature)
            }
            None => (None, problem::Signature::default()),
        };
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
        let file = syntax::parse_proof(source, &signature.declarations, &arenas)?;
        lap(&mut report, "parse");
        // Typing goes deepest, and its own segment is given back.
        (with_room(|| graph::build(&file, &signature, &terms))?, problem)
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

    let stated;
    let (leaves, sequent) = match &problem {
        Some(problem) => (Leaves::in_problem(&graph, problem, &terms), &problem.sequent),
        None => {
            let leaves;
            (leaves, stated) = Leaves::as_stated(&graph, &terms);
            (leaves, &stated)
        }
    };
    let mut program = elab::elaborate(&mut graph, sequent, problem.as_ref(), &leaves, &proofs, &mut report)?;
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
    ir::verify(sequent, &program, &proofs).map_err(|flaw| {
        Error::Unreadable(
            Diagnostic::new(format!("the verifier rejects the elaborated proof: {flaw}"))
                .help("this is a bug in vdkc; -O0 may avoid it"),
        )
    })?;
    lap(&mut report, "verify");

    match target {
        Target::Elab => ir::dump(&program, &terms, step, out)?,
        Target::Script(backend) => {
            lower::lower(sequent, &program, &proofs, &lower::Job { backend, only: None }, &mut report, out)?
        }
        _ => lower::lower(
            sequent,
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
