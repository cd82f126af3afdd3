//! Methods for AVATAR's propositional reasoning.

mod propagate;
mod sat;
mod splitting;

pub(in crate::elab) use propagate::propagate;
pub(in crate::elab) use sat::{Unrefuted, solve};
pub(in crate::elab) use splitting::split_clauses;
