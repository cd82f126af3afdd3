//! The Knuth-Bendix order, with all weights 1.

use crate::kernel::{Head, Term, Terms};
use rustc_hash::FxHashMap;

/// Terms above this size are not compared: counting their variables could take exponential time.
pub(super) const LARGEST_TERM: u32 = 2000;

/// Whether every instance of `left` is greater than that of `right`. Variables below `floor` are constants.
pub(super) fn greater<'a>(
    terms: &Terms<'a>,
    mut left: Term<'a>,
    mut right: Term<'a>,
    floor: u32,
) -> bool {
    let is_unknown = |term: Term<'a>| term.is_var() && term.var_limit > floor;
    loop {
        if left == right || left.size < right.size || left.size > LARGEST_TERM || is_unknown(left) {
            return false;
        }
        if right.var_limit > floor {
            let mut balance: FxHashMap<Term<'a>, i32> = FxHashMap::default();
            let mut pending = vec![(left, 1), (right, -1)];
            while let Some((term, weight)) = pending.pop() {
                terms.spend(1);
                if is_unknown(term) {
                    *balance.entry(term).or_default() += weight;
                } else {
                    pending.extend(
                        term.args
                            .iter()
                            .filter(|arg| arg.var_limit > floor)
                            .map(|&arg| (arg, weight)),
                    );
                }
            }
            if balance.values().any(|&surplus| surplus < 0) {
                return false;
            }
        }
        if left.size > right.size {
            return true;
        }
        // The conclusion's variables rank lowest, since they stand for nothing in particular.
        let rank = |term: Term<'a>| (matches!(term.head, Head::Symbol(_)), term.head);
        match left
            .args
            .iter()
            .zip(right.args)
            .find(|(first, second)| first != second)
        {
            Some((&first, &second)) if left.head == right.head => (left, right) = (first, second),
            _ => return rank(left) > rank(right),
        }
    }
}
