//! Methods for AVATAR's propositional reasoning.

mod propagate;
mod resolvents;
mod sat;
mod splitting;

pub(crate) use resolvents::Resolvents;
pub(crate) use sat::{Recorder, Unrefuted, solve};
pub(crate) use splitting::split_clauses;
