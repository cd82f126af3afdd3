//! A hash of the literals in a formula, blind to how they are grouped and bound. Two formulas with
//! opposite fingerprints probably contradict each other, so they are tried together first.

use crate::kernel::{Head, SymbolId, Term};
use crate::stack::deeper;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::hash::BuildHasher;

/// The sum of the hashes of a formula's literals, which their order does not change.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Fingerprint {
    /// For the formula itself.
    pub positive: u64,
    /// For its negation.
    pub negative: u64,
}

impl Fingerprint {
    const NO_LITERALS: Self = Self {
        positive: 0,
        negative: 0,
    };

    /// For an atom or a term with this hash.
    fn of_atom(hash: u64) -> Self {
        const POSITIVE_TAG: u64 = 1;
        const NEGATIVE_TAG: u64 = 2;
        Self {
            positive: mix(hash, POSITIVE_TAG),
            negative: mix(hash, NEGATIVE_TAG),
        }
    }

    fn negated(self) -> Self {
        Self {
            positive: self.negative,
            negative: self.positive,
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            positive: self.positive.wrapping_add(other.positive),
            negative: self.negative.wrapping_add(other.negative),
        }
    }
}

/// Hashes two words to one, by folding their wide product. The masks keep a zero from wiping out
/// the other word.
pub(super) fn mix(state: u64, value: u64) -> u64 {
    const DIGITS_OF_PI: u64 = 0x243f_6a88_85a3_08d3;
    const DIGITS_OF_GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let product = u128::from(state ^ DIGITS_OF_PI) * u128::from(value ^ DIGITS_OF_GOLDEN_RATIO);
    (product >> u64::BITS) as u64 ^ product as u64
}

/// All bound variables have this hash, since a step may reorder their binders.
const HASH_OF_BOUND: u64 = 0;

/// Computes fingerprints, each once.
pub(super) struct Fingerprints<'a> {
    /// Their terms hash like bound variables, since they stand where the premise has one.
    skolems: FxHashSet<SymbolId>,
    memo: FxHashMap<Term<'a>, Fingerprint>,
}

impl<'a> Fingerprints<'a> {
    pub fn new(skolems: impl IntoIterator<Item = SymbolId>) -> Self {
        Self {
            skolems: skolems.into_iter().collect(),
            memo: FxHashMap::default(),
        }
    }

    pub fn of(&mut self, term: Term<'a>) -> Fingerprint {
        if let Some(&known) = self.memo.get(&term) {
            return known;
        }
        let fingerprint = deeper(|| self.compute(term));
        self.memo.insert(term, fingerprint);
        fingerprint
    }

    fn compute(&mut self, term: Term<'a>) -> Fingerprint {
        match (term.head, term.args) {
            (Head::True | Head::False, _) => Fingerprint::NO_LITERALS,
            (Head::And | Head::Or, &[left, right]) => self.of(left).plus(self.of(right)),
            (Head::Imp, &[left, right]) => self.of(left).negated().plus(self.of(right)),
            // Each literal of an equivalence occurs with both signs.
            (Head::Iff, &[left, right]) => {
                let sides = self.of(left).plus(self.of(right));
                sides.plus(sides.negated())
            }
            (Head::Forall | Head::Exists, &[_, body]) => self.of(body),
            // A sum, so that a flipped equation has the same hash.
            (Head::Eq, &[_, left, right]) => {
                Fingerprint::of_atom(self.of(left).plus(self.of(right)).positive)
            }
            _ if self.is_like_bound(term) => Fingerprint::of_atom(HASH_OF_BOUND),
            (head, args) => {
                let mut hash = FxBuildHasher.hash_one(head);
                for &arg in args {
                    hash = mix(hash, self.of(arg).positive);
                }
                Fingerprint::of_atom(hash)
            }
        }
    }

    /// Whether the term is a bound variable or a Skolem term, or applies one.
    fn is_like_bound(&self, term: Term<'a>) -> bool {
        match term.function().head {
            Head::Bound(_) => true,
            Head::Symbol(symbol) => self.skolems.contains(&symbol),
            _ => false,
        }
    }
}
