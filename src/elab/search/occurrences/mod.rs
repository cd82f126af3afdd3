//! A formula as a tree of signed occurrences of subformulas, prepared once for the many clauses
//! that come from it.
//!
//! The tree is a tableau for the formula: a node says what it takes to refute its occurrence.
//!
//! ```text
//! ! [X] : (p(X) => (q(X) & r))      Every [X0]
//!   p(X0) => (q(X0) & r)            Either: both cases must be refuted
//!     ~p(X0)                        Literal
//!     q(X0) & r                     Conjunction: any one part must be
//! ```
//!
//! Each binder has one variable, in both polarities. Equal subformulas in different places stay
//! apart, because a clausifier gives them different names and Skolem symbols. Nodes are made when
//! they are first asked for.

mod binders;
mod cache;
mod conditions;
mod connectives;
mod node;
mod occurrence;
mod tree;

pub(crate) use binders::Block;
pub(crate) use cache::OccurrenceTrees;
pub(crate) use node::{Conjunction, Node};
pub(crate) use occurrence::Occurrence;
pub(crate) use tree::OccurrenceTree;
