//! Methods that prove a clause from clauses.

mod entries;
mod inference;
mod normalise;
mod resolve;
mod rewrite;
mod subsumption;

pub(crate) use entries::{
    by_inner_rewriting, by_instance, by_normalisation, by_resolution, by_superposition,
    by_unit_resolution,
};
pub(crate) use inference::{Inference, ProvedClause, Refuter, prove_by_refutation, prove_clause};
pub(crate) use normalise::normalise;
pub(crate) use resolve::resolve;
pub(crate) use rewrite::{rewrite_within, superpose};
pub(crate) use subsumption::{instance, subsumes};
