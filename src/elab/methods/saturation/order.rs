//! The Knuth-Bendix order, with all weights 1, so that the weight of a term is its size.

use super::clause_set::is_quantified;
use crate::kernel::{Head, Term, Terms};
use crate::limits::clausal::{LARGEST_SATURATED_TERM, VARIABLE_COUNT_WEIGHT};
use rustc_hash::FxHashMap;

/// Whether each instance of `left` is greater than the same instance of `right`. Variables below
/// `floor` are constants. It errs towards false for very large terms.
pub(super) fn is_greater<'a>(
    terms: &Terms<'a>,
    mut left: Term<'a>,
    mut right: Term<'a>,
    floor: u32,
) -> bool {
    loop {
        if left == right || left.size < right.size || is_quantified(left, floor) {
            return false;
        }
        if left.size > LARGEST_SATURATED_TERM || !covers_variables(terms, left, right, floor) {
            return false;
        }
        if left.size > right.size {
            return true;
        }
        // The weights are equal, so the heads decide, or else the first arguments that differ.
        let mut arguments = left.args.iter().zip(right.args);
        match arguments.find(|(first, second)| first != second) {
            Some((&first, &second)) if left.head == right.head => {
                left = first;
                right = second;
            }
            _ => return precedence(left) > precedence(right),
        }
    }
}

/// Symbols rank above the conclusion's variables, which stand for nothing in particular.
fn precedence(term: Term<'_>) -> (bool, Head) {
    (matches!(term.head, Head::Symbol(_)), term.head)
}

/// Whether each variable occurs at least as often in `left` as in `right`.
fn covers_variables<'a>(terms: &Terms<'a>, left: Term<'a>, right: Term<'a>, floor: u32) -> bool {
    let has_variables = |term: Term<'a>| term.var_limit > floor;
    if !has_variables(right) {
        return true;
    }
    // An occurrence in `left` counts up, and one in `right` counts down.
    let mut balance: FxHashMap<Term<'a>, i32> = FxHashMap::default();
    let mut pending = vec![(left, 1), (right, -1)];
    while let Some((term, sign)) = pending.pop() {
        terms.spend(VARIABLE_COUNT_WEIGHT);
        if is_quantified(term, floor) {
            *balance.entry(term).or_default() += sign;
        } else {
            let args = term.args.iter().filter(|&&arg| has_variables(arg));
            pending.extend(args.map(|&arg| (arg, sign)));
        }
    }
    balance.values().all(|&surplus| surplus >= 0)
}
