//! The method for steps from a formula to a formula.

mod cases;
mod fingerprint;
mod instances;
mod skolemise;
mod walk;

pub(crate) use walk::walk;
