//! Passes on the elaborated IR that make the script smaller and quicker to check.
//! Their result goes through the verifier like any other program.

mod cost;
mod cut;
mod fuse;
mod replica;

use crate::elab::ir::{Program, Proofs};

pub(crate) fn optimise<'a>(mut program: Program<'a>, proofs: &Proofs<'a>) -> Program<'a> {
    program.is_optimised = true;
    fuse::fuse(&mut program, proofs);
    cut::cut(program, proofs)
}
