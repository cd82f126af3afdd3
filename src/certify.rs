//! The kernel's last word on a program, before it is written.

use crate::compile_error::CompileError;
use crate::diagnostic::Diagnostic;
use crate::kernel::{Program, Sequent, Terms, Verifier};

/// Each fact was verified when it was found, so a rejection here is the fault of a later stage.
pub(crate) fn certify<'a>(
    sequent: &Sequent<'a>,
    program: &Program<'a>,
    terms: &'a Terms<'a>,
) -> Result<(), CompileError> {
    let Err(flaw) = Verifier::new(terms).program(sequent, program) else {
        return Ok(());
    };
    let diagnostic = Diagnostic::new(format!("the verifier rejects the elaborated proof: {flaw}"));
    let diagnostic = diagnostic.help("this is a bug in vdkc; -O0 may avoid it");
    Err(CompileError::Bug(diagnostic))
}
