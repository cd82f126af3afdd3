//! The command line. `docs/cli.md` is its manual.

mod arguments;
mod batch;
mod check;
mod checker;
mod cleanup;
mod console;
mod exit;
mod files;
mod limits;
mod manual;
mod prover;
mod recipes;
mod rejection;
mod summary;
mod translate;
mod trust;
mod verdict;
mod worker;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use exit::Exit;
use std::io::{self, Write};

pub fn run() -> Exit {
    let arguments = Arguments::parse();
    match (arguments.command, arguments.emit) {
        (Some(Command::Check(check)), _) => check::run(check),
        (Some(Command::Slice(slice)), _) => translate::slice(&slice),
        (Some(Command::Completions { shell }), _) => print(|out| {
            // The generator panics if it cannot write, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "vdkc", &mut script);
            out.write_all(&script)
        }),
        (Some(Command::Man), _) => print(manual::write),
        (None, emit) => {
            let emit = emit.expect("clap requires --emit when there is no command");
            translate::emit(
                &emit,
                &arguments.problem,
                &arguments.assistance,
                &arguments.compiler,
            )
        }
    }
}

fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Exit {
    match write(&mut io::stdout()) {
        Ok(()) => Exit::Complete,
        Err(error) => console::failure(&error.into(), None),
    }
}
