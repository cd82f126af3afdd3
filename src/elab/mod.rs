//! The elaborator: finds everything that a proof leaves out. All search for proofs happens here.

mod arithmetic;
mod driver;
mod holes;
mod leaves;
mod methods;
mod prover;
mod rules;
mod search;
mod symbols;

pub(crate) use driver::{elaborate, elaborate_pruned};
pub(crate) use leaves::name_leaves;
pub(crate) use rules::{Method, classify};
