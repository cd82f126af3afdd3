//! Finds how a step has reordered a block of Boolean or predicate variables. Any atom of one such
//! variable matches that of any other, so only the structure of the formula tells them apart.
//!
//! ```text
//! hypothesis   ! [X,Y,Z] : (X | (Y & ~Z))
//! opposite     ~((~a & c) | b)
//! found        X := b, Y := c, Z := a
//! ```
//!
//! The variables are marked one by one. A pairing is kept while both formulas have the same hash,
//! which ignores the order of operands and the names of unmarked variables.

use super::fingerprint::mix;
use crate::elab::search::Budget;
use crate::kernel::{Head, Term};
use crate::limits::formulas::WEIGHT_OF_LISTING_SUBFORMULA;
use crate::stack::deeper;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// Two formulas over the same variables, which should contradict each other once those of the
/// first are permuted.
pub(super) struct Shuffle<'s, 'a> {
    pub instance: Term<'a>,
    pub opposite: Term<'a>,
    pub vars: &'s [Term<'a>],
    pub budget: Budget<'a>,
}

impl<'a> Shuffle<'_, 'a> {
    /// Up to `most` orders of the variables that seem to do, or just their own if that does.
    pub fn orders(&self, most: usize) -> Vec<Vec<Term<'a>>> {
        if self.agrees(self.vars) {
            return vec![self.vars.to_vec()];
        }
        let mut found = Vec::new();
        self.extend(&[], most, &mut found);
        found
    }

    /// Adds the orders that start with `values`.
    fn extend(&self, values: &[Term<'a>], most: usize, found: &mut Vec<Vec<Term<'a>>>) {
        if found.len() >= most || self.budget.is_spent() || !self.agrees(values) {
            return;
        }
        let Some(next) = self.vars.get(values.len()) else {
            return found.push(values.to_vec());
        };
        for &value in self.vars {
            if value.var_sort() == next.var_sort() && !values.contains(&value) {
                deeper(|| self.extend(&[values, &[value]].concat(), most, found));
            }
        }
    }

    /// Whether the formulas look opposite, if the first variables of the instance get `values`.
    fn agrees(&self, values: &[Term<'a>]) -> bool {
        let own = self
            .marking(&self.vars[..values.len()])
            .of(self.instance, true);
        own == self.marking(values).of(self.opposite, false)
    }

    fn marking(&self, marked: &[Term<'a>]) -> Hasher<'a> {
        let unmarked = self.vars.iter().map(|&var| (var, UNMARKED));
        let marks = marked.iter().copied().zip(UNMARKED + 1..);
        Hasher {
            marks: unmarked.chain(marks).collect(),
            memo: FxHashMap::default(),
            budget: self.budget,
        }
    }
}

/// The mark of the other variables of the block, and of those that are bound further in.
const UNMARKED: u64 = 0;

/// The hash of a formula in negation normal form.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Structure {
    /// `And` or `Or`, if that is at the root.
    junction: Option<Head>,
    /// The sum of the hashes of the operands.
    sum: u64,
}

impl Structure {
    /// What it adds to the sum of a junction. One of the same kind is merged into that.
    fn under(self, junction: Option<Head>) -> u64 {
        if self.junction == junction {
            self.sum
        } else {
            mix(self.sum, FxBuildHasher.hash_one(self.junction))
        }
    }
}

struct Hasher<'a> {
    marks: FxHashMap<Term<'a>, u64>,
    memo: FxHashMap<(Term<'a>, bool), Structure>,
    budget: Budget<'a>,
}

impl<'a> Hasher<'a> {
    /// For the term, or for its negation unless `is_positive`.
    fn of(&mut self, term: Term<'a>, is_positive: bool) -> Structure {
        if let Some(&known) = self.memo.get(&(term, is_positive)) {
            return known;
        }
        self.budget.charge(WEIGHT_OF_LISTING_SUBFORMULA);
        let structure = deeper(|| self.compute(term, is_positive));
        self.memo.insert((term, is_positive), structure);
        structure
    }

    fn compute(&mut self, term: Term<'a>, is_positive: bool) -> Structure {
        if let Some(operand) = term.negated() {
            return self.of(operand, !is_positive);
        }
        match term.head {
            Head::Forall | Head::Exists => self.of(term.body(), is_positive),
            Head::And | Head::Or | Head::Imp => {
                let is_conjunction = (term.head == Head::And) == is_positive;
                let junction = Some(if is_conjunction { Head::And } else { Head::Or });
                let left = self.of(term.left(), is_positive != (term.head == Head::Imp));
                let right = self.of(term.right(), is_positive);
                let sum = left.under(junction).wrapping_add(right.under(junction));
                Structure { junction, sum }
            }
            _ => Structure {
                junction: None,
                sum: mix(self.of_atom(term), u64::from(is_positive)),
            },
        }
    }

    /// An equivalence counts as an atom.
    fn of_atom(&mut self, term: Term<'a>) -> u64 {
        if let Some(&mark) = self.marks.get(&term) {
            return mark;
        }
        let root = FxBuildHasher.hash_one(term.head);
        let arguments = term.args.iter().map(|&arg| self.of(arg, true).under(None));
        match term.head {
            Head::Bound(_) => UNMARKED,
            Head::Iff | Head::Eq => arguments.fold(root, u64::wrapping_add),
            _ => arguments.fold(root, mix),
        }
    }
}
