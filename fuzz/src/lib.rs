//! What the fuzz targets assert, and the mutator of proofs. Only vdkc's public API is used.

mod compiler;
mod formula;
#[path = "../../tests/compiler/property/hostile/generator/mod.rs"]
mod generator;
mod hostile;
mod model;
mod mutate;
mod parser;
mod smtlib;
mod token;

pub use compiler::check_compiler;
pub use generator::Outcome;
pub use hostile::{Outcomes, check_hostile};
pub use mutate::mutate;
pub use parser::check_parser;
pub use smtlib::check_script;

use vdkc::{Error, Options, Report, Severity, Source, Style, Target};

/// Compiles `source` and renders each diagnostic, since a bad span only shows then.
fn run(source: &Source, target: Target<'_>, options: &Options) -> Result<(String, Report), Error> {
    let mut out = Vec::new();
    let result = vdkc::compile(source, target, options, &mut out);
    let diagnostics = match &result {
        Ok(report) => report
            .holes
            .iter()
            .map(|hole| &hole.warning)
            .chain(&report.warnings)
            .collect(),
        Err(Error::Wrong(diagnostic) | Error::Unreadable(diagnostic)) => vec![diagnostic],
        Err(Error::Output(error)) => panic!("writing to memory fails: {error}"),
    };
    for diagnostic in diagnostics {
        let text = source.render(diagnostic, Severity::Error, Style::Plain);
        assert!(
            !diagnostic.message.contains("the verifier rejects"),
            "{text}"
        );
    }
    assert!(
        result.is_ok() || out.is_empty(),
        "a failed run wrote something"
    );
    result.map(|report| (String::from_utf8(out).expect("the output is UTF-8"), report))
}

/// The dump of the syntax tree.
fn ast(source: &Source) -> Result<String, Error> {
    run(source, Target::Ast, &Options::default()).map(|(dump, _)| dump)
}
