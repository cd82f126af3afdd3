//! The method for steps from a formula to a formula.

mod cases;
mod desugar;
mod fingerprint;
mod instances;
mod skolemise;
mod walk;

pub(crate) use desugar::desugar;
pub(crate) use walk::walk;
