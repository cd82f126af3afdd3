//! Restating higher-order formulas, so that the methods for first-order ones can go on with them.
//!
//! Start at `method.rs`. `definitions.rs`, `uncurry.rs` and `simplifier.rs` each restate a step in
//! one way, and `identities.rs` has the rules of the simplifier. `parts.rs` splits a large step.

mod definitions;
mod identities;
mod method;
mod parts;
mod simplifier;
mod tautology;
mod uncurry;

pub(super) use identities::Strength;
pub(crate) use method::by_simplification;
pub(super) use simplifier::Simplifier;
