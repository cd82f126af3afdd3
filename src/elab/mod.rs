//! The elaborator: finds everything that a proof leaves out. All search for proofs happens here.
//!
//! To follow one step, read `passes.rs`, `driver.rs` and `prover.rs`, and then the file of a method
//! under `methods/`.

mod arithmetic;
mod audit;
mod claims;
mod common_values;
mod delegate;
mod driver;
mod holes;
mod last_resort;
mod leaves;
mod methods;
mod new_symbols;
mod notation;
mod passes;
mod prover;
mod quotients;
mod search;
mod subgoals;
mod symbols;

pub(crate) use audit::audit;
pub(crate) use last_resort::LastResort;
pub(crate) use leaves::name_leaves;
pub(crate) use passes::{Elaborated, elaborate, elaborate_pruned};
