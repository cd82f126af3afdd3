//! The one way to a back end. Whatever a script has without a body is made here, from the problem.
//! The rest of the compiler can pick among those declarations, add definitions and theorems, and
//! leave holes, and no more. A checker sees to the rest, so a verdict trusts this folder but not
//! `lower`. See `docs/trust.md`.

mod names;
mod script;
mod translate;
mod writer;

pub(crate) use names::CONJECTURE;
pub(crate) use script::Gate;
pub(crate) use translate::{Scope, Target, Translate};
pub(crate) use writer::Job;
