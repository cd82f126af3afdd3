//! An SMT-LIB 2.7 script, read as one problem. See `docs/smtlib.md`.

mod commands;
mod datatypes;
mod definitions;
mod labels;
mod leniency;
mod matching;
mod operators;
mod query;
mod scope;
mod shapes;
mod sorts;
mod terms;
mod theories;

pub(super) use commands::read;
