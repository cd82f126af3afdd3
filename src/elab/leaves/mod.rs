//! Ties the proof to the problem: each leaf is proved from one of the problem's formulas.
//!
//! `prove.rs` does that, from the formulas that `find.rs` suggests. If no proof is found,
//! `absence.rs` decides whether the leaf is a hole or shows the proof to be wrong.
//! `docs/problem.md` has the rules.

mod absence;
mod definitions;
mod find;
mod invariant;
mod listing;
mod prove;
mod supply;
mod support;
#[cfg(test)]
mod tests;
mod uncited;

pub(super) use prove::Leaves;
pub(crate) use prove::name_leaves;
