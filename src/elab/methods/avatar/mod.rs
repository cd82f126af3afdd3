//! Methods for AVATAR's propositional reasoning.

mod entries;
mod propagate;
mod resolvents;
mod sat;
mod splitting;

pub(crate) use entries::{by_propagation, by_sat_solver, by_splitting};
pub(crate) use resolvents::Resolvents;
pub(crate) use sat::solve;
