//! Passes on the elaborated IR that make the script smaller and quicker to check.
//! Their result goes through the verifier like any other program.

mod cost;
mod cut;
mod fuse;
mod substitution;
mod tidy;

pub(crate) use tidy::tidy_facts;

use crate::kernel::{Program, Proofs};

pub(crate) fn optimise<'a>(mut program: Program<'a>, proofs: &Proofs<'a>) -> Program<'a> {
    program.is_optimised = true;
    fuse::fuse(&mut program, proofs);
    cut::cut(program, proofs)
}
