//! Adds what a typed proof would say if it declared its types: the declarations of the symbols that
//! the problem does not give, and the sorts of clauses' variables.
//!
//! ```text
//! 1. ! [X0 : nat] : p(s(X0))      s: nat > $i and p: $i > $o
//! 2. ~p(s(X1))                    X1 is a nat
//! ```
//!
//! `declare.rs` has the way in. Nothing here is trusted or reports an error: the type checker
//! judges the result.

mod constraints;
mod declare;
mod generate;
mod guess;
mod inputs;
mod polymorphism;
mod rewrite;
mod sorts;

pub(super) use declare::declare_types;
