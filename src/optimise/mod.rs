//! Passes on the elaborated IR that make the script smaller and quicker to check.
//! Their result goes through the verifier like any other program.

mod cost;
mod fuse;
mod outline;
mod reuse;
mod substitution;
mod tidy;

pub(crate) use tidy::tidy_facts;

use crate::kernel::Program;
use crate::logic::Proofs;

/// `costly_binders` says whether the checker pays for the type of every λ.
pub(crate) fn optimise<'a>(
    mut program: Program<'a>,
    proofs: &Proofs<'a>,
    costly_binders: bool,
) -> Program<'a> {
    program.is_optimised = true;
    fuse::fuse(&mut program, proofs);
    outline::outline(program, proofs, costly_binders)
}
