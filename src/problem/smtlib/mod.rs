//! An SMT-LIB 2.6 script, read as one problem. See `docs/smtlib.md`.

mod commands;
mod datatypes;
mod matching;
mod operators;
mod scope;
mod shapes;
mod sorts;
mod terms;

pub(super) use commands::read;
