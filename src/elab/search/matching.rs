//! First-order matching: the values of a pattern's variables that make it equal to a term.
//!
//! | To match | Use |
//! |---|---|
//! | The left side of a definition, whose arguments are distinct variables | [`argument_for`] |
//! | Any pattern, in all the ways that the symmetry of `=` allows | [`all_matches`] |
//! | Any pattern, as one step of a backtracking search | `Unifier::unify`, with the term in the `RIGID` bank |

use super::budget::Budget;
use crate::kernel::{Term, Terms};
use crate::limits::search::PAIRS_PER_UNIT;
use rustc_hash::FxHashSet;

/// Whether the terms are variables, no two the same, as the parameters of a definition are.
pub(crate) fn are_distinct_vars(terms: &[Term<'_>]) -> bool {
    let mut seen = FxHashSet::default();
    terms.iter().all(|&term| term.is_var() && seen.insert(term))
}

/// The same for all the arguments of a symbol, in brackets or after `@`.
pub(crate) fn applies_to_distinct_vars(term: Term<'_>) -> bool {
    are_distinct_vars(&[term.function().args, &term.arguments()].concat())
}

/// The value that `var` gets when `f(params)` is matched with `f(args)`. None if it is no
/// parameter.
pub(crate) fn argument_for<'a>(
    var: Term<'a>,
    params: &[Term<'a>],
    args: &[Term<'a>],
) -> Option<Term<'a>> {
    let position = params.iter().position(|&param| param == var)?;
    Some(args[position])
}

/// Each list of values for `unknowns` that makes every `[pattern, term]` equal, up to the order of
/// the sides of equations. An unknown that no pattern has gets an arbitrary value.
pub(crate) fn all_matches<'a>(
    budget: Budget<'a>,
    unknowns: &[Term<'a>],
    pairs: Vec<[Term<'a>; 2]>,
) -> Vec<Vec<Term<'a>>> {
    let mut found = Vec::new();
    let mut branches = vec![Branch {
        unknowns,
        values: vec![None; unknowns.len()],
        pairs,
    }];
    while let Some(branch) = branches.pop() {
        if let Some(values) = branch.solve(budget, &mut branches)
            && !found.contains(&values)
        {
            found.push(values);
        }
    }
    found
}

/// A partial match, with one orientation chosen for each equation so far.
#[derive(Clone)]
struct Branch<'u, 'a> {
    unknowns: &'u [Term<'a>],
    /// The value of each unknown, if it has one yet.
    values: Vec<Option<Term<'a>>>,
    /// Each `[pattern, term]` that is still to be matched.
    pairs: Vec<[Term<'a>; 2]>,
}

impl<'a> Branch<'_, 'a> {
    /// Matches equations as they stand, and leaves their other orientations to new `branches`.
    fn solve(mut self, budget: Budget<'a>, branches: &mut Vec<Self>) -> Option<Vec<Term<'a>>> {
        let terms = budget.terms();
        while let Some([pattern, term]) = self.pairs.pop() {
            if let Some(position) = self.unknowns.iter().position(|&var| var == pattern) {
                if !self.bind(terms, position, term) {
                    return None;
                }
            } else if pattern.head == term.head {
                if let Some(flipped) = terms.flipped(term)
                    && term.is_equation()
                    && flipped != term
                {
                    let mut other = self.clone();
                    other.decompose(pattern, flipped);
                    branches.push(other);
                }
                self.decompose(pattern, term);
            } else {
                return None;
            }
            budget.charge(1 + self.unknowns.len() + self.pairs.len() / PAIRS_PER_UNIT)?;
        }
        let values = self.values.iter().zip(self.unknowns);
        let values = values.map(|(value, var)| value.unwrap_or(terms.dont_care(var.var_sort())));
        Some(values.collect())
    }

    /// Whether the unknown at `position` can have this value. It cannot depend on a variable bound
    /// in the term.
    fn bind(&mut self, terms: &Terms<'a>, position: usize, value: Term<'a>) -> bool {
        value.loose == 0
            && terms.sort_of(value) == self.unknowns[position].var_sort()
            && *self.values[position].get_or_insert(value) == value
    }

    /// Adds the pairs of arguments of two terms with the same head.
    fn decompose(&mut self, pattern: Term<'a>, term: Term<'a>) {
        let arguments = pattern.args.iter().zip(term.args);
        self.pairs
            .extend(arguments.map(|(&left, &right)| [left, right]));
    }
}
