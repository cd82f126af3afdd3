//! From the text of a log to its syntax tree.

pub(crate) mod ast;
