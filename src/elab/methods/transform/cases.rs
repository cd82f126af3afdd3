//! The walk's rules for connectives: each case of a disjunction has to clash with one conjunct of
//! the other hypothesis.

use super::pair::{Pair, Source};
use super::stuck::{Backtrack, Stuck, Walked, first_success};
use super::walk::{Walk, is_equivalence};
use crate::kernel::{Head, Proof, Term};
use crate::limits::formulas::{WEIGHT_OF_LISTING_CONJUNCT, WEIGHT_OF_TRYING_CONJUNCT};
use crate::logic::{Opened, Proofs, Shape, boolean_meaning};
use crate::stack::deeper;
use rustc_hash::{FxHashMap, FxHashSet};

/// A conjunction, taken apart and indexed, so that each of many cases finds its conjunct quickly.
#[derive(Default)]
pub(super) struct Conjuncts<'a> {
    /// The conjuncts that are no conjunctions themselves, from left to right.
    pub leaves: Vec<Term<'a>>,
    /// The steps from the whole to the leaves, outermost first.
    pub opened: Vec<Opened<'a>>,
    /// The leaves, and the conjunctions on the way to them.
    all: FxHashSet<Term<'a>>,
    /// The positions of the leaves with each fingerprint, in ascending order.
    by_fingerprint: FxHashMap<u64, Vec<usize>>,
    /// Those that have clashed with something.
    used: FxHashSet<Term<'a>>,
    /// The position after the last leaf that clashed. Steps tend to keep the order, so the search
    /// starts there.
    cursor: usize,
}

impl<'a> Conjuncts<'a> {
    fn add_leaf(&mut self, leaf: Term<'a>, fingerprint: u64) {
        let positions = self.by_fingerprint.entry(fingerprint).or_default();
        positions.push(self.leaves.len());
        self.leaves.push(leaf);
    }

    /// Falsum from the whole, given falsum from the conjuncts that were used.
    fn close(self, proofs: &Proofs<'a>, rest: Proof<'a>) -> Proof<'a> {
        proofs.close_over(&self.opened, self.used, rest)
    }
}

impl<'a> Walk<'_, 'a> {
    /// The common case, which needs no index: the first case of the disjunction from `source` looks
    /// opposite to the first conjunct of the other hypothesis, the second to the second, and so on.
    pub(super) fn split_in_order(
        &mut self,
        mut pair: Pair<Term<'a>>,
        source: Source,
    ) -> Walked<'a> {
        let proofs = self.proofs;
        // Each pair that has been split, with the refutation of its first case.
        let mut levels = Vec::new();
        while let (Shape::Either(case, later_cases), Shape::Both(conjunct, later_conjuncts)) = (
            proofs.shape(pair[source]),
            proofs.shape(pair[source.other()]),
        ) && self.refute_at_once(pair).is_none()
            // An inner equivalence has to go through `refute`, which keeps its proof from being
            // repeated.
            && (levels.is_empty() || !pair.any(is_equivalence))
            && self.look_opposite(case, conjunct)
            && self.look_opposite(later_cases, later_conjuncts)
        {
            let first = self.refute(Pair::from_source(source, case, conjunct))?;
            levels.push((pair, first));
            pair = Pair::from_source(source, later_cases, later_conjuncts);
        }
        if levels.is_empty() {
            return Err(Stuck::Mismatch);
        }
        let mut refutation = self.refute(pair)?;
        for &(level, first) in levels.iter().rev() {
            refutation = proofs.use_either(level[source], first, refutation);
        }
        for &(level, _) in levels.iter().rev() {
            refutation = proofs.use_parts(level[source.other()], refutation);
        }
        Ok(refutation)
    }

    /// Refutes each case of the disjunction from `source`, whatever the order of the conjuncts
    /// opposite.
    pub(super) fn split(&mut self, pair: Pair<Term<'a>>, source: Source) -> Walked<'a> {
        let mut conjuncts = self.conjuncts(pair[source.other()]);
        let refutation = self.refute_case(&mut conjuncts, pair, source, true)?;
        Ok(conjuncts.close(self.proofs, refutation))
    }

    /// Falsum from the `conjuncts` and the hypothesis from `source`, which `is_whole` disjunction
    /// or a case of it.
    fn refute_case(
        &mut self,
        conjuncts: &mut Conjuncts<'a>,
        pair: Pair<Term<'a>>,
        source: Source,
        is_whole: bool,
    ) -> Walked<'a> {
        let proofs = self.proofs;
        let case = pair[source];
        for denial in [proofs.complement(case), proofs.not(case)] {
            if conjuncts.all.contains(&denial) {
                conjuncts.used.insert(denial);
                let refutation = self.refute_at_once(Pair::new(case, denial));
                return refutation.ok_or(Stuck::Mismatch);
            }
        }
        // A case that is a disjunction itself may still correspond to one conjunct.
        let unsplit = if !is_whole && (self.is_extensional() || !case.is_literal()) {
            self.try_likely_leaves(conjuncts, pair, source.other())
        } else {
            Err(Stuck::Mismatch)
        };
        unsplit.or_try(|| deeper(|| self.expand_case(conjuncts, pair, source, is_whole)))
    }

    /// Splits the case further if it can be, and else compares it with each conjunct.
    fn expand_case(
        &mut self,
        conjuncts: &mut Conjuncts<'a>,
        pair: Pair<Term<'a>>,
        source: Source,
        is_whole: bool,
    ) -> Walked<'a> {
        let proofs = self.proofs;
        let case = pair[source];
        match proofs.shape(case) {
            Shape::Same(inner) => {
                let rest = self.refute_case(conjuncts, pair.with(source, inner), source, false)?;
                Ok(proofs.use_parts(case, rest))
            }
            Shape::Either(left, right) if is_whole || !is_equivalence(case) => {
                let left = self.refute_case(conjuncts, pair.with(source, left), source, false)?;
                let right = self.refute_case(conjuncts, pair.with(source, right), source, false)?;
                Ok(proofs.use_either(case, left, right))
            }
            Shape::Literal if !self.is_extensional() => {
                self.try_leaves(conjuncts, pair, source.other())
            }
            // The case may need several conjuncts at once.
            _ => self
                .try_leaves(conjuncts, pair, source.other())
                .or_try(|| self.refute(pair)),
        }
    }

    /// Finds one conjunct of the hypothesis from `source` that clashes with the other hypothesis.
    pub(super) fn pick_conjunct(&mut self, pair: Pair<Term<'a>>, source: Source) -> Walked<'a> {
        let mut conjuncts = self.conjuncts(pair[source]);
        let refutation = self.try_leaves(&mut conjuncts, pair, source)?;
        Ok(conjuncts.close(self.proofs, refutation))
    }

    /// Takes a conjunction apart, other than the equivalences in it. Anything else is its own only
    /// conjunct.
    pub(super) fn conjuncts(&mut self, whole: Term<'a>) -> Conjuncts<'a> {
        let mut conjuncts = Conjuncts::default();
        let mut pending = vec![whole];
        while let Some(part) = pending.pop() {
            self.proofs.spend(WEIGHT_OF_LISTING_CONJUNCT);
            let is_new = conjuncts.all.insert(part);
            if is_new && let Some(meaning) = self.compound_meaning(part) {
                conjuncts.opened.push(Opened::Derived(part, meaning));
                pending.push(meaning.conclusion);
                continue;
            }
            match self.proofs.shape(part) {
                _ if !is_new => {}
                Shape::Same(inner) => {
                    conjuncts.opened.push(Opened::Parts(part));
                    pending.push(inner);
                }
                Shape::Both(left, right) if part == whole || part.head != Head::Iff => {
                    conjuncts.opened.push(Opened::Parts(part));
                    pending.extend([right, left]);
                }
                _ => conjuncts.add_leaf(part, self.fingerprint(part).positive),
            }
        }
        conjuncts
    }

    /// What an equation between formulas says, if that is more than a literal: `(a & b) = $true`
    /// hides conjuncts.
    fn compound_meaning(&mut self, literal: Term<'a>) -> Option<Proof<'a>> {
        if boolean_meaning(self.proofs, literal)?.is_literal() {
            return None;
        }
        self.literal_meaning(literal)
    }

    /// Tries each of the `conjuncts`, which come from `source`, against the other hypothesis.
    fn try_leaves(
        &mut self,
        conjuncts: &mut Conjuncts<'a>,
        pair: Pair<Term<'a>>,
        source: Source,
    ) -> Walked<'a> {
        self.try_likely_leaves(conjuncts, pair, source).or_try(|| {
            let positions = rotated(conjuncts.leaves.len(), conjuncts.cursor);
            first_success(positions, |at| self.try_leaf(conjuncts, pair, source, at))
        })
    }

    /// The same, among those whose fingerprint is opposite to the other hypothesis's.
    fn try_likely_leaves(
        &mut self,
        conjuncts: &mut Conjuncts<'a>,
        pair: Pair<Term<'a>>,
        source: Source,
    ) -> Walked<'a> {
        let wanted = self.fingerprint(pair[source.other()]).negative;
        let Some(likely) = conjuncts.by_fingerprint.get(&wanted) else {
            return Err(Stuck::Mismatch);
        };
        let start = likely.partition_point(|&at| at < conjuncts.cursor);
        first_success(rotated(likely.len(), start), |nth| {
            let at = conjuncts.by_fingerprint[&wanted][nth];
            self.try_leaf(conjuncts, pair, source, at)
        })
    }

    fn try_leaf(
        &mut self,
        conjuncts: &mut Conjuncts<'a>,
        pair: Pair<Term<'a>>,
        source: Source,
        at: usize,
    ) -> Walked<'a> {
        let leaf = conjuncts.leaves[at];
        let candidate = pair.with(source, leaf);
        self.proofs.spend(WEIGHT_OF_TRYING_CONJUNCT);
        // Two plain literals clash at once or not at all, which is not worth remembering.
        let refutation = if !self.is_extensional() && candidate.all(Term::is_literal) {
            self.refute_at_once(candidate).ok_or(Stuck::Mismatch)?
        } else {
            self.refute(candidate)?
        };
        conjuncts.cursor = at + 1;
        conjuncts.used.insert(leaf);
        Ok(refutation)
    }
}

/// The numbers below `count`, from `start` on and then from 0.
fn rotated(count: usize, start: usize) -> impl Iterator<Item = usize> {
    (start..count).chain(0..start)
}
