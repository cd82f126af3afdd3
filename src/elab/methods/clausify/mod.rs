//! Methods that prove clauses from formulas, and from what names stand for.
//!
//! Start at `clausification.rs`, which has an example. The other methods prepare a step, and end in
//! the same search.

mod clausewise;
mod clausification;
mod clausifier;
mod conjunct;
mod follow;
mod meanings;
mod patterns;
mod projection;
mod skolem_arguments;
mod unfolding;

pub(crate) use clausewise::{by_clauses, clausewise};
pub(crate) use clausification::by_clausification;
pub(crate) use clausifier::Clausifier;
pub(crate) use conjunct::by_conjunct;
pub(crate) use patterns::by_patterns;
pub(crate) use unfolding::by_unfolding;
