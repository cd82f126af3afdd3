//! Methods that prove a clause from clauses.

mod inference;
mod normalise;
mod resolve;
mod rewrite;
mod subsumption;

pub(in crate::elab) use inference::{Inference, ProvedClause, Refuter, prove_clause};
pub(in crate::elab) use normalise::normalise;
pub(in crate::elab) use resolve::{resolve, resolve_units};
pub(in crate::elab) use rewrite::{rewrite_within, superpose};
pub(in crate::elab) use subsumption::{instance, subsumes};
