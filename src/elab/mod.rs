//! The elaborator: finds everything that a proof leaves out. All search for proofs happens here.

mod arithmetic;
mod audit;
mod claims;
mod delegate;
mod driver;
mod holes;
mod leaves;
mod methods;
mod notation;
mod passes;
mod prover;
mod remedies;
mod search;
mod symbols;

pub(crate) use audit::audit;
pub(crate) use leaves::name_leaves;
pub(crate) use passes::{elaborate, elaborate_pruned};
pub(crate) use remedies::Remedies;
