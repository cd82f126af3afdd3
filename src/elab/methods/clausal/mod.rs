//! Methods that prove a clause from clauses.
//!
//! `inference` says what each of them is given, and `subsumption` is the search that they share.

mod inference;
mod instance;
mod normalise;
mod refutation;
mod resolve;
mod rewrite;
mod subsumption;
mod transport;
mod units;

pub(crate) use inference::{Inference, ProvedClause, Refuter, prove_clause};
pub(crate) use instance::{by_instance, instance};
pub(crate) use normalise::by_normalisation;
pub(crate) use refutation::prove_by_refutation;
pub(crate) use resolve::{by_resolution, resolve};
pub(crate) use rewrite::{by_inner_rewriting, by_superposition, rewrite_within, superpose};
pub(crate) use subsumption::subsumes;
pub(crate) use units::by_unit_resolution;
