//! Type checks the steps of a proof. Unlike a problem, a proof may leave much to be inferred.

mod application;
mod declarations;
mod formula;
mod internals;
mod interpreted;
mod scope;
mod smtlib;
mod state;
mod undeclared;

pub(super) use state::Typing;
