//! Sorts, terms and formulas, shared by the clause graph and the elaborated IR.
//!
//! All three are one hash-consed type, [`Term`], so equality is pointer equality. Bound
//! variables are de Bruijn indices, so formulas that differ only in their names are equal.

mod clause;
mod display;
mod recall;
mod sequent;
mod store;
mod substitute;
mod table;
mod term;

pub(crate) use clause::Clause;
pub(crate) use sequent::{Input, Sequent};
pub(crate) use store::{Arenas, Symbol, Terms};
pub(crate) use table::TermTable;
pub(crate) use term::{Head, SymbolId, Term};
