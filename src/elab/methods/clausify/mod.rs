//! Methods that prove clauses from formulas, and from what names stand for.

mod clausewise;
mod clausifier;
mod follow;
mod meanings;
mod projection;

pub(in crate::elab) use clausewise::clausewise;
pub(in crate::elab) use clausifier::Clausifier;
