//! Methods for AVATAR's propositional reasoning.

mod propagate;
mod resolvents;
mod sat;
mod splitting;
mod trail;
mod trail_proof;

pub(crate) use propagate::by_propagation;
pub(crate) use resolvents::Resolvents;
pub(crate) use sat::{by_sat_solver, solve};
pub(crate) use splitting::by_splitting;
