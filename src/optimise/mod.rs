//! Passes on the elaborated IR that make the script smaller and quicker to check.
//! Their result goes through the verifier like any other program.

mod cost;
mod fuse;
mod outline;
mod reuse;
mod substitution;
mod tidy;

pub(crate) use tidy::tidy_facts;

use crate::kernel::{Program, Proofs};

/// `annotates` says whether the target writes every λ with its type.
pub(crate) fn optimise<'a>(mut program: Program<'a>, proofs: &Proofs<'a>, annotates: bool) -> Program<'a> {
    program.is_optimised = true;
    fuse::fuse(&mut program, proofs);
    outline::outline(program, proofs, annotates)
}
