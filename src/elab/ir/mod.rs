//! The elaborated IR: natural deduction with nothing left to find. See `ir-specs/elab.md`.

mod dump;
mod program;
mod proof;
#[cfg(test)]
mod tests;
mod tidy;
mod verify;

pub(crate) use dump::dump;
pub(crate) use program::{Fact, FactId, Justification, Program};
pub(crate) use proof::{Proof, Proofs, Rule};
pub(crate) use tidy::tidy;
pub(crate) use verify::{verify, verify_fact};
