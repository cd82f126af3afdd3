//! The method for steps from a formula to a formula.

mod cases;
mod fingerprint;
mod instances;
mod skolemise;
mod walk;

pub(in crate::elab) use walk::walk;
