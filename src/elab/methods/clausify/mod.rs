//! Methods that prove clauses from formulas, and from what names stand for.

mod clausewise;
mod clausifier;
mod conjunct;
mod entries;
mod follow;
mod meanings;
mod projection;

pub(crate) use clausewise::clausewise;
pub(crate) use clausifier::Clausifier;
pub(crate) use entries::{by_clauses, by_clausification, by_conjunct, by_unfolding};
