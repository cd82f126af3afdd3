//! Methods that prove clauses from formulas, and from what names stand for.

mod clausewise;
mod clausifier;
mod conjunct;
mod follow;
mod meanings;
mod projection;

pub(crate) use clausewise::clausewise;
pub(crate) use clausifier::Clausifier;
