//! A hash of a formula that nothing changes which a prover's parser may do: see `docs/problem.md`.
//! So a leaf whose hash no formula of the problem has is certainly none of them.

use crate::kernel::{Head, Term, Terms};
use crate::stack::deeper;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::hash::{BuildHasher, Hash};

pub(super) fn invariant<'a>(terms: &Terms<'a>, formula: Term<'a>) -> u64 {
    let (formula, mut colouring) = (simplified(terms, formula), Colouring::default());
    // The first pass colours each variable by the places where it occurs, and the second uses that.
    colouring.hash(formula, 0, None);
    colouring.colours = vec![0; std::mem::take(&mut colouring.binder_count)];
    for &(binder, place) in &colouring.places {
        colouring.colours[binder] = colouring.colours[binder].wrapping_add(place);
    }
    colouring.hash(formula, 0, None)
}

/// The formula without double negations, quantifiers over closed formulas, and `$true` and `$false` where they change nothing.
fn simplified<'a>(terms: &Terms<'a>, formula: Term<'a>) -> Term<'a> {
    let truth = terms.constant(Head::True);
    let [left, right] = match (formula.head, formula.args) {
        (
            Head::And | Head::Or | Head::Imp | Head::Iff | Head::Forall | Head::Exists,
            &[left, right],
        ) => deeper(|| [left, right].map(|operand| simplified(terms, operand))),
        // A formula inside a term is simplified in the same way.
        _ if terms.is_higher_order() && !formula.args.is_empty() => {
            return terms.make(
                formula.head,
                &deeper(|| Vec::from_iter(formula.args.iter().map(|&arg| simplified(terms, arg)))),
            );
        }
        _ => return formula,
    };
    let neutral = if formula.head == Head::And {
        truth
    } else {
        terms.falsum()
    };
    match formula.head {
        Head::Imp if right.is_false() && left == truth => right,
        Head::Imp if right.is_false() && left.is_false() => truth,
        Head::Imp if right.is_false() => terms.complement(left),
        Head::And | Head::Or if left == neutral => right,
        Head::And | Head::Or if right == neutral => left,
        Head::Forall | Head::Exists if right.loose == 0 => right,
        head => terms.make(head, &[left, right]),
    }
}

fn mix(value: impl Hash) -> u64 {
    let hash = FxBuildHasher.hash_one(value);
    (hash ^ hash >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ 1
}

#[derive(Default)]
struct Colouring {
    binder_count: usize,
    /// For each binder around the current place: its number in prefix order, and a hash of its sort and block.
    scope: Vec<(usize, u64)>,
    /// Each binder with a hash of the path to an occurrence of its variable.
    places: FxHashSet<(usize, u64)>,
    colours: Vec<u64>,
}

impl Colouring {
    /// `block` is the quantifier right above the term, if there is one.
    fn hash(&mut self, term: Term<'_>, path: u64, block: Option<Head>) -> u64 {
        deeper(|| match (term.head, term.args) {
            (Head::Bound(index), _) => {
                let (binder, kind) = self.scope[self.scope.len() - 1 - index as usize];
                self.places.insert((binder, path));
                mix((kind, self.colours.get(binder)))
            }
            (Head::Forall | Head::Exists | Head::Lambda | Head::Choice, &[sort, body]) => {
                let block = block.filter(|&block| matches!(block, Head::Forall | Head::Exists));
                let path = if block == Some(term.head) {
                    path
                } else {
                    mix((path, term.head))
                };
                let kind = mix((path, self.hash(sort, path, None)));
                self.scope.push((self.binder_count, kind));
                self.binder_count += 1;
                let hash = self.hash(body, path, Some(term.head));
                self.scope.pop();
                if block == Some(term.head) {
                    hash
                } else {
                    mix((term.head, hash))
                }
            }
            (Head::And | Head::Or, _) => {
                let (mut operands, mut pending) = (Vec::new(), vec![term]);
                while let Some(part) = pending.pop() {
                    if part.head == term.head {
                        pending.extend(part.args)
                    } else {
                        operands.push(self.hash(part, path, None))
                    }
                }
                operands.sort_unstable();
                operands.dedup();
                if let [only] = operands[..] {
                    only
                } else {
                    mix((term.head, operands))
                }
            }
            // A proof may leave `$o` unsaid, and print `<=>` as `=`.
            (Head::Prop, []) => mix(Head::Iota),
            (Head::Eq | Head::Iff, [.., left, right]) => {
                let [left, right] =
                    [left, right].map(|&side| self.hash(side, mix((path, Head::Eq)), None));
                mix((Head::Eq, left.min(right), left.max(right)))
            }
            (head, args) => args.iter().enumerate().fold(mix(head), |hash, (at, &arg)| {
                mix((hash, self.hash(arg, mix((path, head, at)), None)))
            }),
        })
    }
}
