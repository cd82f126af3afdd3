//! Methods for steps from a formula to a formula. All are built on the *walk*, a tableau that takes
//! the premise and the negated conclusion apart together.
//!
//! Start at `formulas.rs`, which has an example. `walk.rs` has the state of the search, and
//! `expand.rs` picks the rule for each pair of hypotheses.

mod atoms;
mod canonical;
mod cases;
mod congruence;
mod connectives;
mod desugar;
mod division;
mod expand;
mod extensionality;
mod fingerprint;
mod formulas;
mod instances;
mod literals;
mod miniscope;
mod pair;
mod quantifiers;
mod restate;
mod rewrite;
mod shuffle;
mod skolemise;
mod stuck;
mod sugar;
mod walk;

pub(crate) use desugar::by_desugaring;
pub(crate) use division::by_division;
pub(crate) use formulas::{by_extensionality, by_walk};
pub(crate) use miniscope::by_miniscoping;
pub(crate) use skolemise::by_skolemisation;
pub(crate) use walk::Walk;
