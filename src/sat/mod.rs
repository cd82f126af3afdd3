//! A SAT solver. This is the only module that names the crate behind it, varisat.
//!
//! vdkc needs three things of a solver: clauses can be added between searches, a search can be
//! cut off by counted work, so that results repeat, and each learnt clause comes with *hints*,
//! the clauses from which it follows by unit propagation. varisat has all three, in pure Rust.

mod derivation;
mod literal;
mod solver;
mod work;

pub(crate) use derivation::{ClauseId, Derivation, Learnt};
pub(crate) use literal::Literal;
pub(crate) use solver::Solver;
pub(crate) use work::WorkLimit;
