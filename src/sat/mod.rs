//! A SAT solver. This is the only module that names the crate behind it, varisat.
//!
//! vdkc needs three things of a solver: clauses can be added between searches, a search can be
//! cut off by counted work, so that results repeat, and each learnt clause comes with *hints*,
//! the clauses from which it follows by unit propagation. varisat has all three, in pure Rust.
//!
//! varisat is no longer developed, but the other solvers in Rust that were tried give no hints.
//! Without those, each learnt clause would have to be proved by propagation through all clauses.
//! batsat is at best three times as fast, on problems that nearly all take milliseconds. splr is
//! no faster, is limited by time and not by work, and is under the MPL. CaDiCaL has hints, but
//! needs a C++ compiler.

mod derivation;
mod literal;
mod solver;
mod work;

pub(crate) use derivation::{ClauseId, Derivation, Learnt};
pub(crate) use literal::Literal;
pub(crate) use solver::Solver;
pub(crate) use work::WorkLimit;
