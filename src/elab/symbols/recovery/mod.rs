//! Recovers what the names and Skolem symbols of a clausifier mean, where the proof does not define
//! them.
//!
//! ```text
//! formula  ! [X] : (a(X) | (b(X) & ? [Y] : r(X,Y)))
//! clauses  a(X) | sP0(X)      ~sP0(X) | b(X)      ~sP0(X) | r(X,sK1(X))
//! found    sP0(X) := b(X) & ? [Y] : r(X,Y)        sK1(X) := choose Y. r(X,Y)
//! ```
//!
//! It is a constraint problem, in which the symbols are the unknowns and each clause is a
//! constraint. `docs/recovery.md` explains the algorithm, and `recover.rs` runs its stages.

mod atoms;
mod cases;
mod consistency;
mod constraint;
mod define;
mod lets;
mod meaning;
mod patterns;
mod recover;
mod solutions;
mod solve;
mod state;
mod values;

pub(crate) use cases::SkolemCase;
pub(crate) use lets::restate_with_lets;
pub(crate) use patterns::{has_pattern, without_patterns};
pub(crate) use recover::recover;
