//! What the methods share: one unifier, one backtracking search and one budget, and what is built on them.

mod assumptions;
mod backtrack;
mod budget;
mod conditional;
mod extensionality;
mod facts;
mod occurrences;
mod reduce;
mod tableau;
mod trace;
mod unify;
mod variables;

pub(super) use assumptions::{Assumptions, Key, key};
pub(super) use backtrack::{Constraints, Search};
pub(super) use budget::{Allowance, Budget, MOST_LEARNT};
pub(super) use conditional::Lift;
pub(super) use extensionality::{at_point, boolean_meaning, is_distinctness, pointwise};
pub(super) use facts::Facts;
pub(super) use occurrences::{
    Block, Conjunction, Node, Occurrence, OccurrenceTree, OccurrenceTrees,
};
pub(super) use reduce::{Reducer, is_redex};
pub(super) use tableau::{MOST_NODES_COPIED, Opened, Shape, block_length, can_open};
pub(super) use trace::{Choice, Meanings, Trace, retain_traceable, trace_back};
pub(super) use unify::{
    Bank, Placed, RIGID, Unifier, applies_to_distinct_vars, are_distinct_vars, orientations,
    oriented_args,
};
pub(super) use variables::Variables;
