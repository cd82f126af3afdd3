//! The manual page, made from the options.

use super::arguments::{Arguments, EXAMPLES};
use clap::CommandFactory;
use clap_mangen::Man;
use std::io::{self, Write};

/// One page for the whole program: the options of each command follow those of `--emit`.
pub fn write(out: &mut dyn Write) -> io::Result<()> {
    let command = Arguments::command();
    let page = Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    write_usage(&page, out)?;
    for subcommand in command.get_subcommands() {
        let name = subcommand.get_name();
        writeln!(out, ".SH \"VDKC {}\"", name.to_uppercase())?;
        let page = Man::new(subcommand.clone().bin_name(format!("vdkc {name}")));
        let mut sections = Vec::new();
        write_usage(&page, &mut sections)?;
        let subsections = String::from_utf8_lossy(&sections).replace("\n.SH ", "\n.SS ");
        out.write_all(subsections.as_bytes())?;
    }
    let examples = EXAMPLES.replace('-', "\\-");
    writeln!(
        out,
        ".SH \"EXAMPLES AND EXIT STATUS\"\n.nf\n{examples}\n.fi"
    )
}

fn write_usage(page: &Man, out: &mut dyn Write) -> io::Result<()> {
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    page.render_options_section(out)
}
