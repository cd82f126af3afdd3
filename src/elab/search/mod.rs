//! What the methods share.
//!
//! | Job | Files |
//! |---|---|
//! | Bounding and ordering a search | `budget`, `backtrack` |
//! | Finding values for variables | `variables`, `bank`, `unify`, `matching`, `reduce` |
//! | What a step may use | `assumptions`, `facts` |
//! | Derived rules that need a lemma, a budget or new variables | `opening`, `extensionality`, `conditional` |
//! | Relating a clause to the formula that it comes from | `occurrences`, `path` |
//!
//! The derived rules that need only the kernel are in `crate::logic`.

mod assumptions;
mod backtrack;
mod bank;
mod budget;
mod conditional;
mod extensionality;
mod facts;
mod matching;
mod occurrences;
mod opening;
mod path;
mod reduce;
mod unify;
mod variables;

pub(super) use assumptions::{Assumptions, Key, key};
pub(super) use backtrack::{Constraints, Search};
pub(super) use bank::{Bank, Placed, RIGID};
pub(super) use budget::Budget;
pub(super) use facts::Facts;
pub(super) use matching::{all_matches, applies_to_distinct_vars, are_distinct_vars, argument_for};
pub(super) use occurrences::{
    Block, Conjunction, Node, Occurrence, OccurrenceTree, OccurrenceTrees,
};
pub(super) use opening::can_open;
pub(super) use path::{Choice, ClausePath, Meanings, find_path, retain_refutable};
pub(super) use reduce::{Reducer, eta_contract, is_redex};
pub(super) use unify::{Unifier, orientations, oriented_args};
pub(super) use variables::Variables;
