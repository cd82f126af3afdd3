//! Shows that a step is wrong. See `docs/wrong-proofs.md`.
//!
//! `requirements` turns a `claim` into what a countermodel has to satisfy. Two searches propose
//! models: `finite` with the SAT solver, and `numbers` at random. Only a model that `evaluate`
//! confirms counts.

mod circuit;
mod claim;
mod describe;
mod encoder;
mod evaluate;
mod finder;
mod finite;
mod model;
mod numbers;
mod requirements;

pub(crate) use claim::Claim;
pub(crate) use finder::Finder;
