//! The kernel's last word on a program, before it is written.

use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::{Program, Sequent, Terms, Verifier};

pub(crate) fn certify<'a>(
    sequent: &Sequent<'a>,
    program: &Program<'a>,
    terms: &'a Terms<'a>,
) -> Result<(), Error> {
    Verifier::new(terms)
        .program(sequent, program)
        .map_err(|flaw| {
            let diagnostic =
                Diagnostic::new(format!("the verifier rejects the elaborated proof: {flaw}"));
            Error::Unreadable(diagnostic.help("this is a bug in vdkc; -O0 may avoid it"))
        })
}
