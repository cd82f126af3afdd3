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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Arenas;

    #[test]
    fn a_program_that_proves_nothing_is_a_bug_and_not_bad_input() {
        let arenas = Arenas::default();
        let terms = Terms::new(&arenas);
        let program = Program {
            definitions: Default::default(),
            facts: Vec::new(),
            is_optimised: false,
        };
        let outcome = certify(&Sequent::default(), &program, &terms);
        assert!(matches!(outcome, Err(CompileError::Bug(_))));
    }
}
