//! The method for steps from a formula to a formula.

mod canonical;
mod cases;
mod congruence;
mod desugar;
mod entries;
mod fingerprint;
mod instances;
mod miniscope;
mod skolemise;
mod walk;

pub(crate) use entries::{
    by_desugaring, by_extensionality, by_miniscoping, by_skolemisation, by_walk,
};
pub(crate) use walk::Walk;
