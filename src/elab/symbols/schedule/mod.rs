//! Finds the step that introduces each new symbol, checks that the symbol is fresh, and orders the
//! steps so that this one comes before all others that mention the symbol. `build.rs` runs these
//! stages.

mod build;
mod definers;
mod faults;
mod freshness;
mod introduced;
mod order;

pub(crate) use build::{Schedule, schedule};
pub(crate) use faults::announces;
