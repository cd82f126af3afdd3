//! Type checks the steps of a proof. Unlike a problem, a proof may leave much to be inferred.

mod application;
mod binders;
mod declarations;
mod formula;
mod interpreted;
mod scope;
mod state;
mod undeclared;

pub(super) use state::Typing;
