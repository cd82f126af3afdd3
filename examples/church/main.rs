//! Compiles the proof on standard input with a back end that is not part of vdkc.

mod backend;

use std::io::{stdin, stdout};
use vdkc::{Compilation, CompileError, Source, Target};

fn main() -> Result<(), CompileError> {
    let source = Source::read("standard input", stdin())?;
    let target = Target::Script(&backend::Church);
    let report = Compilation::new(&source).run(target, &mut stdout())?;
    for hole in &report.holes {
        eprintln!("{}", hole.warning.message);
    }
    Ok(())
}
