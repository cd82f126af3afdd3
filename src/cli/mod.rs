//! The command line. `docs/cli.md` is its manual.

mod arguments;
mod batch;
mod check;
mod checker;
mod cleanup;
mod console;
mod exit;
mod files;
mod prover;
mod rejection;
mod translate;
mod trust;
mod verdict;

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
        (Some(Command::Man), _) => print(man_page),
        (None, emit) => {
            let emit = emit.expect("clap requires --emit when there is no command");
            translate::emit(
                &emit,
                &arguments.problem,
                &arguments.assistance,
                arguments.level,
            )
        }
    }
}

fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Exit {
    write(&mut io::stdout()).map_or_else(
        |error| console::failure(&error.into(), None),
        |()| Exit::Complete,
    )
}

/// One page for the whole program: the options of each command follow those of `--emit`.
fn man_page(out: &mut dyn Write) -> io::Result<()> {
    let command = Arguments::command();
    let page = clap_mangen::Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    page.render_options_section(out)?;
    for subcommand in command.get_subcommands() {
        writeln!(out, ".SH \"VDKC {}\"", subcommand.get_name().to_uppercase())?;
        let page = clap_mangen::Man::new(
            subcommand
                .clone()
                .bin_name(format!("vdkc {}", subcommand.get_name())),
        );
        let mut sections = Vec::new();
        page.render_synopsis_section(&mut sections)?;
        page.render_description_section(&mut sections)?;
        page.render_options_section(&mut sections)?;
        out.write_all(
            String::from_utf8_lossy(&sections)
                .replace("\n.SH ", "\n.SS ")
                .as_bytes(),
        )?;
    }
    writeln!(
        out,
        ".SH \"EXAMPLES AND EXIT STATUS\"\n.nf\n{}\n.fi",
        arguments::EXAMPLES.replace('-', "\\-")
    )
}
