//! Methods that prove a clause from clauses.

mod inference;
mod normalise;
mod resolve;
mod rewrite;
mod subsumption;

pub(crate) use inference::{Inference, ProvedClause, Refuter, prove_clause};
pub(crate) use normalise::normalise;
pub(crate) use resolve::{resolve, resolve_units};
pub(crate) use rewrite::{rewrite_within, superpose};
pub(crate) use subsumption::{instance, subsumes};
