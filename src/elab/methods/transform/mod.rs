//! The method for steps from a formula to a formula.

mod canonical;
mod cases;
mod congruence;
mod desugar;
mod fingerprint;
mod instances;
mod miniscope;
mod skolemise;
mod walk;

pub(crate) use desugar::desugar;
pub(crate) use walk::{Manner, Walk, walk};
