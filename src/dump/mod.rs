//! Each IR as text for people, whole or one step of it. `ir-specs/` gives the formats.

mod clauses;
mod elab;
mod layout;
mod lpi;
mod output;
mod slice;

pub(crate) use output::{Output, Stop};
pub use slice::slice;
