//! What the methods share: one unifier, one backtracking search and one budget, and what is built on them.

mod assumptions;
mod backtrack;
mod budget;
mod conditional;
mod extensionality;
mod facts;
mod matching;
mod occurrences;
mod path;
mod reduce;
mod tableau;
mod unify;
mod variables;

pub(super) use crate::limits::steps::Allowance;
pub(super) use assumptions::{Assumptions, Key, key};
pub(super) use backtrack::{Constraints, Search};
pub(super) use budget::Budget;
pub(super) use conditional::CaseSplit;
pub(super) use extensionality::{at_point, boolean_meaning, is_distinctness, pointwise};
pub(super) use facts::Facts;
pub(super) use matching::{all_matches, argument_for};
pub(super) use occurrences::{
    Block, Conjunction, Node, Occurrence, OccurrenceTree, OccurrenceTrees,
};
pub(super) use path::{Choice, ClausePath, Meanings, find_path, retain_refutable};
pub(super) use reduce::{Reducer, is_redex};
pub(super) use tableau::{MOST_NODES_COPIED, Opened, Shape, block_length, can_open};
pub(super) use unify::{
    Bank, Placed, RIGID, Unifier, applies_to_distinct_vars, are_distinct_vars, orientations,
    oriented_args,
};
pub(super) use variables::Variables;
