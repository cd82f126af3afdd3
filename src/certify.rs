//! The last word before a script is written: the kernel accepts the program, and the report hides no hole.

use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::{Justification, Program, Sequent, Terms, Verifier};
use crate::report::Report;
use rustc_hash::FxHashSet;

pub(crate) fn certify<'a>(
    sequent: &Sequent<'a>,
    program: &Program<'a>,
    terms: &'a Terms<'a>,
    report: &Report,
) -> Result<(), Error> {
    let reported: FxHashSet<&str> = report.holes.iter().map(|hole| hole.step.as_str()).collect();
    let mut holes = program.facts.iter().filter(|fact| matches!(fact.justification, Justification::Hole));
    let verdict = if holes.all(|hole| reported.contains(hole.step)) {
        Verifier::new(terms).program(sequent, program)
    } else {
        Err("a hole is not reported")
    };
    verdict.map_err(|flaw| {
        let diagnostic = Diagnostic::new(format!("the verifier rejects the elaborated proof: {flaw}"));
        Error::Unreadable(diagnostic.help("this is a bug in vdkc; -O0 may avoid it"))
    })
}
