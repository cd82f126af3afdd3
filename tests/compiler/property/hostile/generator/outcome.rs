//! What vdkc makes of a proof.

use vdkc::{Compilation, Error, Source, Target, backends};

/// One for each exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Proved,
    Wrong,
    Refused,
    Holes,
}

/// Fails with vdkc's message if that admits to a bug.
pub fn compile(problem: Option<&str>, proof: &str) -> Result<Outcome, String> {
    let source = Source::new("proof", proof).expect("the generator writes text");
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    let mut compilation = Compilation::new(&source);
    if let Some(problem) = problem {
        std::fs::write(&file, problem).expect("it can be written");
        compilation = compilation.problem(file.path());
    }
    let result = compilation.write(Target::Script(backends::all()[0]), &mut std::io::sink());
    match result.map_err(|failure| failure.error) {
        Ok(report) if report.holes.is_empty() => Ok(Outcome::Proved),
        Ok(_) => Ok(Outcome::Holes),
        Err(Error::Wrong(_)) => Ok(Outcome::Wrong),
        Err(Error::Unreadable(refusal)) => match refusal.help {
            Some(help) if help.contains("this is a bug") => Err(refusal.message),
            _ => Ok(Outcome::Refused),
        },
        Err(Error::Output(error)) => panic!("writing to nowhere fails: {error}"),
    }
}
