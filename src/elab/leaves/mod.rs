//! Ties the proof to the problem: each leaf is proved from one of the problem's formulas.

mod absence;
mod find;
mod invariant;
mod prove;
#[cfg(test)]
mod tests;

pub(super) use prove::Leaves;
pub(crate) use prove::name_leaves;
