//! Compiles the proof on standard input with a back end that is not part of vdkc.

mod backend;

use std::io::{stdin, stdout};
use vdkc::{Error, Options, Source, Target, compile};

fn main() -> Result<(), Error> {
    let source = Source::read("standard input", stdin())?;
    let report = compile(
        &source,
        Target::Script(&backend::Church),
        &Options::default(),
        &mut stdout(),
    )?;
    report
        .holes
        .iter()
        .for_each(|hole| eprintln!("{}", hole.warning.message));
    Ok(())
}
