//! `vdkc --emit` and `vdkc slice`: one proof in, one file out.

use super::arguments::{Assistance, Emit, Level, Problem, Slice};
use super::exit::Exit;
use super::prover::Prover;
use super::{console, files};
use std::fs;
use std::io::Write;
use std::path::Path;
use vdkc::{Report, Source, Target, Unconfirmed};

pub fn emit(arguments: &Emit, problem: &Problem, assistance: &Assistance, level: Level) -> Exit {
    if arguments.step.is_some() && matches!(arguments.target, Target::Script(_)) {
        let help = "use it with `--emit elab` or `--emit lpi`, or see `vdkc slice`";
        return console::failure(
            &console::problem("--step limits a dump, not a script", Some(help)),
            None,
        );
    }
    let options = level.options(arguments.step.clone());
    let output = arguments.output.as_deref();
    let compile = |source: &Source, out: &mut dyn Write| {
        let report = Prover::assist(
            assistance.find(None)?.as_ref(),
            problem.compilation(source, options),
            arguments.target,
            out,
        )?;
        if report
            .problem_files
            .iter()
            .any(|file| overwrites(output, file))
        {
            return Err(
                console::problem("the output would overwrite a file of the problem", None).into(),
            );
        }
        Ok(report)
    };
    translate(&arguments.proof, output, level.timings, compile)
}

pub fn slice(arguments: &Slice) -> Exit {
    let slice = |source: &Source, out: &mut dyn Write| {
        vdkc::slice(source, &arguments.step, out)?;
        Ok(Report::default())
    };
    translate(&arguments.proof, arguments.output.as_deref(), false, slice)
}

fn overwrites(output: Option<&Path>, input: &Path) -> bool {
    let real = |path: &Path| fs::canonicalize(path).ok().filter(|path| path.is_file());
    output
        .and_then(real)
        .is_some_and(|output| Some(output) == real(input))
}

fn translate(
    input: &Path,
    output: Option<&Path>,
    timings: bool,
    work: impl FnOnce(&Source, &mut dyn Write) -> Result<Report, Box<Unconfirmed>>,
) -> Exit {
    if overwrites(output, input) {
        return console::failure(
            &console::problem("the output would overwrite the proof", None),
            None,
        );
    }
    let source = match files::read(input) {
        Ok(source) => source,
        Err(error) => return console::failure(&error, None),
    };
    match files::write(output, |out| work(&source, out)) {
        Ok(report) => {
            console::warnings(&report, &source);
            if timings {
                console::timings(&report);
            }
            Exit::from(&report)
        }
        Err(failure) => console::failure(
            &failure.error,
            Some(failure.file.as_ref().unwrap_or(&source)),
        ),
    }
}
