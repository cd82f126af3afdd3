//! `vdkc --emit` and `vdkc slice`: one proof in, one file out.

use super::arguments::{Assistance, Compiler, Emit, Problem, Slice};
use super::exit::Exit;
use super::prover::Prover;
use super::{console, files};
use std::fs;
use std::io::Write;
use std::path::Path;
use vdkc::{CompileError, Report, Source, Target};

pub fn emit(
    arguments: &Emit,
    problem: &Problem,
    assistance: &Assistance,
    compiler: &Compiler,
) -> Exit {
    if let Some(error) = misplaced_option(arguments, compiler) {
        return console::failure(&error, None);
    }
    let output = arguments.output.as_deref();
    let compile = |source: &Source, out: &mut dyn Write| {
        let prover = assistance.find(None)?;
        let mut compilation = problem.compilation(source, compiler.options(arguments.step.clone()));
        if let Some(step) = &compiler.explain {
            compilation = compilation.explain(step);
        }
        let report = Prover::assist(prover.as_ref(), compilation, arguments.target, out)?;
        // Only now are the included files known. The output is not in its place yet.
        if report
            .problem_files
            .iter()
            .any(|file| overwrites(output, file))
        {
            let message = "the output would overwrite a file of the problem";
            return Err(console::error(message, None));
        }
        Ok(report)
    };
    translate(&arguments.proof, output, compiler.timings, compile)
}

/// Some options make no sense for some targets.
fn misplaced_option(arguments: &Emit, compiler: &Compiler) -> Option<CompileError> {
    let (message, help) = match arguments.target {
        Target::Script(_) if arguments.step.is_some() => (
            "--step limits a dump, not a script",
            "use it with `--emit elab` or `--emit lpi`, or see `vdkc slice`",
        ),
        Target::Ast | Target::Clauses if compiler.explain.is_some() => (
            "--explain has nothing to show, since this dump comes before any step is proved",
            "use it with a script, or with `--emit elab`",
        ),
        _ => return None,
    };
    Some(console::error(message, Some(help)))
}

pub fn slice(arguments: &Slice) -> Exit {
    let slice = |source: &Source, out: &mut dyn Write| {
        vdkc::slice(source, &arguments.step, out)?;
        Ok(Report::default())
    };
    translate(&arguments.proof, arguments.output.as_deref(), false, slice)
}

/// Whether both are the same regular file.
fn overwrites(output: Option<&Path>, input: &Path) -> bool {
    let real = |path: &Path| fs::canonicalize(path).ok().filter(|path| path.is_file());
    output
        .and_then(real)
        .is_some_and(|output| Some(output) == real(input))
}

fn translate(
    input: &Path,
    output: Option<&Path>,
    shows_timings: bool,
    work: impl FnOnce(&Source, &mut dyn Write) -> Result<Report, CompileError>,
) -> Exit {
    if overwrites(output, input) {
        let error = console::error("the output would overwrite the proof", None);
        return console::failure(&error, None);
    }
    let source = match files::read(input) {
        Ok(source) => source,
        Err(error) => return console::failure(&error, None),
    };
    let report = match files::write(output, |out| work(&source, out)) {
        Ok(report) => report,
        Err(error) => return console::failure(&error, Some(&source)),
    };
    console::remarks(&report, &source);
    console::notes(&report);
    if shows_timings {
        console::timings(&report);
    }
    Exit::from(&report)
}
