//! Shows that a step is wrong. Two searches propose models, and only one that `evaluate.rs` confirms counts.
//! See `docs/wrong-proofs.md`.

mod claim;
mod evaluate;
mod finder;
mod finite;
mod model;
mod numbers;

pub(crate) use claim::Claim;
pub(crate) use finder::Finder;
