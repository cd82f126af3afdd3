//! Methods for AVATAR's propositional reasoning.

mod propagate;
mod sat;
mod splitting;

pub(crate) use propagate::propagate;
pub(crate) use sat::{Recorder, Unrefuted, solve};
pub(crate) use splitting::split_clauses;
