//! `vdkc --emit` and `vdkc slice`: one proof in, one file out.

use super::arguments::{Emit, Level, Slice};
use super::exit::Exit;
use super::{console, files};
use std::fs;
use std::io::Write;
use std::path::Path;
use vdkc::{Error, Report, Source, Target};

pub fn emit(arguments: &Emit, level: Level) -> Exit {
    if arguments.step.is_some() && matches!(arguments.target, Target::Script(_)) {
        let help = "use it with `--emit elab` or `--emit lpi`, or see `vdkc slice`";
        return console::failure(&console::problem("--step limits a dump, not a script", Some(help)), None);
    }
    let options = level.options(arguments.step.clone());
    let compile =
        |source: &Source, out: &mut dyn Write| vdkc::compile(source, arguments.target, &options, out);
    translate(&arguments.proof, arguments.output.as_deref(), level.timings, compile)
}

pub fn slice(arguments: &Slice) -> Exit {
    let slice = |source: &Source, out: &mut dyn Write| {
        vdkc::slice(source, &arguments.step, out).map(|()| Report::default())
    };
    translate(&arguments.proof, arguments.output.as_deref(), false, slice)
}

fn translate(
    input: &Path,
    output: Option<&Path>,
    timings: bool,
    work: impl FnOnce(&Source, &mut dyn Write) -> Result<Report, Error>,
) -> Exit {
    let real = |path: &Path| fs::canonicalize(path).ok().filter(|path| path.is_file());
    if output.and_then(real).is_some_and(|output| Some(output) == real(input)) {
        return console::failure(&console::problem("the output would overwrite the proof", None), None);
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
        Err(error) => console::failure(&error, Some(&source)),
    }
}
