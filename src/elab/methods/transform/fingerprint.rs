//! A hash of the literals in a formula, blind to how they are grouped and bound. Two formulas
//! with opposite fingerprints probably contradict each other, so they are tried together first.

use crate::kernel::{Head, SymbolId, Term};
use crate::stack::deeper;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::hash::BuildHasher;

pub(super) struct Fingerprints<'a> {
    /// Skolem symbols, whose terms stand where the premise has a bound variable.
    like_bound: FxHashSet<SymbolId>,
    done: FxHashMap<Term<'a>, [u64; 2]>,
}

fn mix(state: u64, value: u64) -> u64 {
    let product =
        u128::from(state ^ 0x243f_6a88_85a3_08d3) * u128::from(value ^ 0x9e37_79b9_7f4a_7c15);
    (product >> 64) as u64 ^ product as u64
}

impl<'a> Fingerprints<'a> {
    pub fn new(like_bound: impl IntoIterator<Item = SymbolId>) -> Self {
        Self {
            like_bound: like_bound.into_iter().collect(),
            done: FxHashMap::default(),
        }
    }

    /// The fingerprints of the formula and of its negation.
    pub fn of(&mut self, term: Term<'a>) -> [u64; 2] {
        if let Some(&prints) = self.done.get(&term) {
            return prints;
        }
        let sum = |[a, b]: [u64; 2], [c, d]: [u64; 2]| [a.wrapping_add(c), b.wrapping_add(d)];
        let swapped = |[a, b]: [u64; 2]| [b, a];
        let signed = |hash: u64| [mix(hash, 1), mix(hash, 2)];
        let prints = deeper(|| match (term.head, term.args) {
            (Head::True | Head::False, _) => [0, 0],
            (Head::And | Head::Or, &[left, right]) => sum(self.of(left), self.of(right)),
            (Head::Imp, &[left, right]) => sum(swapped(self.of(left)), self.of(right)),
            (Head::Iff, &[left, right]) => {
                let both = sum(self.of(left), self.of(right));
                sum(both, swapped(both))
            }
            (Head::Forall | Head::Exists, &[_, body]) => self.of(body),
            (Head::Eq, &[_, left, right]) => {
                signed(self.of(left)[0].wrapping_add(self.of(right)[0]))
            }
            _ if term
                .function()
                .symbol()
                .is_some_and(|symbol| self.like_bound.contains(&symbol)) =>
            {
                signed(0)
            }
            (Head::Apply, _) if matches!(term.function().head, Head::Bound(_)) => signed(0),
            (Head::Bound(_), _) => signed(0),
            (head, args) => signed(
                args.iter()
                    .fold(FxBuildHasher.hash_one(head), |hash, &arg| {
                        mix(hash, self.of(arg)[0])
                    }),
            ),
        });
        self.done.insert(term, prints);
        prints
    }
}
