//! A hash by which a leaf finds the formula of the problem that it comes from.
//!
//! A prover does not print an input as it was written. It may rename and reorder variables, regroup
//! `&` and `|`, or swap the sides of an equation. The hash ignores all such differences, which
//! `docs/problem.md` lists, so these have one hash:
//!
//! ```text
//! ![X,Y]: (p(X) & f(X) = Y)        ![B]: ![A]: (B = f(A) & p(A))
//! ```
//!
//! The hash only suggests where to look. A leaf with a formula's hash must still be proved from it,
//! and a leaf with another hash may still be a spelling of it.

use crate::kernel::{Head, Term, Terms};
use crate::stack::deeper;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::hash::{BuildHasher, Hash};

/// The path to the whole formula.
const ROOT_PATH: u64 = 0;

/// 2⁶⁴ divided by the golden ratio, the usual multiplier for spreading the bits of a hash.
const MIX_MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/// Brings the high bits of a hash down, since a multiplication carries only upwards.
const MIX_SHIFT: u32 = 31;

/// The hash of a closed formula.
pub(super) fn invariant_hash<'a>(terms: &Terms<'a>, formula: Term<'a>) -> u64 {
    let formula = simplified(terms, formula);
    // A variable cannot be hashed by its de Bruijn index, which depends on the order of the
    // quantifiers. So the first pass finds the places where each occurs, and the second hashes it
    // by those. This is a round of colour refinement.
    let mut hasher = Hasher::default();
    hasher.hash(formula, ROOT_PATH, None);
    hasher.colour_variables();
    hasher.hash(formula, ROOT_PATH, None)
}

/// The formula without double negations, quantifiers over closed formulas, and `$true` and `$false`
/// where they change nothing.
fn simplified<'a>(terms: &Terms<'a>, formula: Term<'a>) -> Term<'a> {
    let truth = terms.constant(Head::True);
    let [left, right] = match (formula.head, formula.args) {
        (
            Head::And | Head::Or | Head::Imp | Head::Iff | Head::Forall | Head::Exists,
            &[left, right],
        ) => deeper(|| [simplified(terms, left), simplified(terms, right)]),
        // A formula inside a term is simplified in the same way.
        (head, args) if terms.is_higher_order() && !args.is_empty() => {
            let args = args.iter().map(|&arg| simplified(terms, arg));
            return terms.make(head, &deeper(|| Vec::from_iter(args)));
        }
        _ => return formula,
    };
    let is_negation = formula.head == Head::Imp && right.is_false();
    match formula.head {
        _ if is_negation && left == truth => terms.falsum(),
        _ if is_negation && left.is_false() => truth,
        _ if is_negation => terms.complement(left),
        Head::And if left == truth => right,
        Head::And if right == truth => left,
        Head::Or if left.is_false() => right,
        Head::Or if right.is_false() => left,
        Head::Forall | Head::Exists if right.loose == 0 => right,
        head => terms.make(head, &[left, right]),
    }
}

/// Hashes the value, and scrambles the result: Fx alone is too close to linear for hashes that are
/// nested and summed.
fn mix(value: impl Hash) -> u64 {
    let hash = FxBuildHasher.hash_one(value);
    // Without the last step, zero would stay zero.
    (hash ^ (hash >> MIX_SHIFT)).wrapping_mul(MIX_MULTIPLIER) ^ 1
}

/// A binder around the term that is being hashed.
#[derive(Clone, Copy)]
struct Binding {
    /// Its position among all binders of the formula, in prefix order.
    number: usize,
    /// A hash of its sort and of the path to its block. Variables of one kind can be swapped.
    kind: u64,
}

/// A *path* is a hash of the way from the root to a subterm. It leaves out which operand of a
/// commutative connective is taken, and how many quantifiers a block has.
#[derive(Default)]
struct Hasher {
    /// How many binders this pass has met.
    binder_count: usize,
    /// The innermost binder is the last.
    scope: Vec<Binding>,
    /// The number of each binder, with the path to each occurrence of its variable.
    places: FxHashSet<(usize, u64)>,
    /// For each binder, a hash of all those paths. It is empty in the first pass.
    colours: Vec<u64>,
}

impl Hasher {
    /// Ends the first pass. The paths are summed, so that their order does not matter.
    fn colour_variables(&mut self) {
        self.colours = vec![0; self.binder_count];
        for &(binder, path) in &self.places {
            self.colours[binder] = self.colours[binder].wrapping_add(path);
        }
        self.binder_count = 0;
    }

    /// `above` is the binder whose body the term is, if there is one.
    fn hash(&mut self, term: Term<'_>, path: u64, above: Option<Head>) -> u64 {
        deeper(|| match term.head {
            Head::Bound(index) => self.hash_variable(index, path),
            head if head.is_binder() => self.hash_binder(term, path, above),
            Head::And | Head::Or => self.hash_operands(term, path),
            // A proof may leave `$o` unsaid, and print `<=>` as `=`.
            Head::Prop => mix(Head::Iota),
            Head::Eq | Head::Iff => {
                let path = mix((path, Head::Eq));
                let [left, right] = term.sides().map(|side| self.hash(side, path, None));
                mix((Head::Eq, left.min(right), left.max(right)))
            }
            _ => self.hash_in_order(term, path),
        })
    }

    /// A variable is hashed by its kind, and in the second pass also by its colour.
    fn hash_variable(&mut self, index: u32, path: u64) -> u64 {
        let Binding { number, kind } = self.scope[self.scope.len() - 1 - index as usize];
        self.places.insert((number, path));
        mix((kind, self.colours.get(number)))
    }

    /// A block of quantifiers of one kind counts as a single quantifier.
    fn hash_binder(&mut self, term: Term<'_>, path: u64, above: Option<Head>) -> u64 {
        // For a λ, this is the sort of the whole function.
        let [sort, body] = term.sides();
        let continues_block =
            above == Some(term.head) && matches!(term.head, Head::Forall | Head::Exists);
        let path = if continues_block {
            path
        } else {
            mix((path, term.head))
        };
        let kind = mix((path, self.hash(sort, path, None)));
        self.scope.push(Binding {
            number: self.binder_count,
            kind,
        });
        self.binder_count += 1;
        let hash = self.hash(body, path, Some(term.head));
        self.scope.pop();
        if continues_block {
            hash
        } else {
            mix((term.head, hash))
        }
    }

    /// A conjunction or a disjunction is hashed as the set of its operands.
    fn hash_operands(&mut self, term: Term<'_>, path: u64) -> u64 {
        let mut hashes = Vec::new();
        let mut pending = vec![term];
        while let Some(part) = pending.pop() {
            if part.head == term.head {
                pending.extend(part.args);
            } else {
                hashes.push(self.hash(part, path, None));
            }
        }
        hashes.sort_unstable();
        hashes.dedup();
        match hashes[..] {
            [only] => only,
            _ => mix((term.head, hashes)),
        }
    }

    /// For any other head, such as a symbol or an implication, the order of the arguments matters.
    fn hash_in_order(&mut self, term: Term<'_>, path: u64) -> u64 {
        let mut hash = mix(term.head);
        for (position, &arg) in term.args.iter().enumerate() {
            let arg_path = mix((path, term.head, position));
            hash = mix((hash, self.hash(arg, arg_path, None)));
        }
        hash
    }
}
