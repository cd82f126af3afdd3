//! Each IR as text for people, whole or one step of it. `ir-specs/` gives the formats.

mod clauses;
mod elab;
mod explanation;
mod layout;
mod lpi;
mod output;
mod slice;

pub(crate) use explanation::{add_explained_proof, mark_explained_hole, start_explanation};
pub(crate) use output::{Output, Stop};
pub use slice::slice;
