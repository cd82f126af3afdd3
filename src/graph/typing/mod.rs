//! Type checks the steps of a proof. Unlike a problem, a proof may leave much to be inferred.
//!
//! `state.rs` has the type checker, `Typing`, and `formula.rs` its way in. The other files add a
//! topic each.

mod application;
mod declarations;
mod formula;
mod internals;
mod interpreted;
mod lets;
mod misprints;
mod preamble;
mod scope;
mod smtlib;
mod sort_order;
mod state;
mod uncurried;
mod undeclared;

pub(super) use state::Typing;
