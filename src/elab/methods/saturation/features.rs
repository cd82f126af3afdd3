//! A measure of how much two clauses look alike, which guides the replay of a record.

use crate::kernel::Term;
use crate::stack::deeper;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// All variables count as the same.
const VARIABLE_HASH: u64 = 0;

/// How often each subterm occurs in a clause, up to its variables and the sides of equations.
#[derive(Default)]
pub(in crate::elab::methods) struct Features {
    /// By the hash of the subterm.
    counts: FxHashMap<u64, i32>,
}

impl Features {
    pub fn of<'a>(literals: impl Iterator<Item = Term<'a>>) -> Self {
        let mut features = Self::default();
        for literal in literals {
            features.add(literal);
        }
        features
    }

    /// The number of occurrences that one has and the other lacks.
    pub fn distance(&self, other: &Self) -> i32 {
        self.surplus_over(other) + other.surplus_over(self)
    }

    fn surplus_over(&self, other: &Self) -> i32 {
        let mut surplus = 0;
        for (hash, count) in &self.counts {
            let other_count = other.counts.get(hash).unwrap_or(&0);
            surplus += (count - other_count).max(0);
        }
        surplus
    }

    /// Counts the term and its subterms, and gives its hash.
    fn add(&mut self, term: Term<'_>) -> u64 {
        if term.is_var() {
            return VARIABLE_HASH;
        }
        let mut hash = FxBuildHasher.hash_one(term.head);
        for &arg in term.args {
            let arg_hash = deeper(|| self.add(arg));
            // A sum is the same whichever way round the equation is.
            hash = if term.is_equation() {
                hash.wrapping_add(arg_hash)
            } else {
                FxBuildHasher.hash_one((hash, arg_hash))
            };
        }
        *self.counts.entry(hash).or_default() += 1;
        hash
    }
}
