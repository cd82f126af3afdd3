//! The propositional part of the walk: the cases of a disjunction against the parts of a conjunction.

use super::walk::{Pair, Walk, with};
use crate::elab::search::{Opened, Shape, boolean_meaning};
use crate::kernel::{Head, Proof, Term};
use crate::logic::Proofs;
use crate::stack::deeper;
use rustc_hash::{FxHashMap, FxHashSet};

/// A conjunction, taken apart.
pub(super) struct Parts<'a> {
    pub(super) leaves: Vec<Term<'a>>,
    /// The leaves, and the conjunctions on the way to them.
    all: FxHashSet<Term<'a>>,
    by_print: FxHashMap<u64, Vec<usize>>,
    pub(super) opened: Vec<Opened<'a>>,
    /// Those that have clashed with something.
    used: FxHashSet<Term<'a>>,
    /// Where to look first: parts tend to keep their order.
    cursor: usize,
}

impl<'a> Parts<'a> {
    /// Falsum from the whole, given falsum from the parts that were used.
    pub(super) fn close(self, proofs: &Proofs<'a>, rest: Proof<'a>) -> Proof<'a> {
        proofs.close_over(&self.opened, self.used, rest)
    }
}

impl<'a> Walk<'_, 'a> {
    /// A disjunction against a conjunction whose parts look opposite in the order given.
    pub(super) fn in_step(&mut self, mut pair: Pair<'a>, side: usize) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let mut levels = Vec::new();
        while let (Shape::Either(case, cases), Shape::Both(part, parts)) =
            (proofs.shape(pair[side]), proofs.shape(pair[1 - side]))
            && self.at_once(pair).is_none()
            && (levels.is_empty()
                || pair
                    .iter()
                    .all(|hypothesis| hypothesis.atom().head != Head::Iff))
            && self.look_opposite(case, part)
            && self.look_opposite(cases, parts)
        {
            levels.push((pair, self.clash(with([part; 2], side, case))?));
            pair = with([parts; 2], side, cases);
        }
        levels.first()?;
        let cases = levels
            .iter()
            .rfold(self.clash(pair)?, |rest, &(pair, case)| {
                proofs.use_either(pair[side], case, rest)
            });
        Some(levels.iter().rfold(cases, |rest, (pair, _)| {
            proofs.use_parts(pair[1 - side], rest)
        }))
    }

    /// Each case of the disjunction on `side` must clash with the other side.
    pub(super) fn split(&mut self, pair: Pair<'a>, side: usize) -> Option<Proof<'a>> {
        let mut parts = self.parts(pair[1 - side]);
        let proof = self.cases(&mut parts, pair, side, true)?;
        Some(parts.close(self.proofs, proof))
    }

    fn cases(
        &mut self,
        parts: &mut Parts<'a>,
        pair: Pair<'a>,
        side: usize,
        is_root: bool,
    ) -> Option<Proof<'a>> {
        let (proofs, case) = (self.proofs, pair[side]);
        if let Some(other) = [proofs.complement(case), proofs.not(case)]
            .into_iter()
            .find(|other| parts.all.contains(other))
        {
            parts.used.insert(other);
            return self.at_once([case, other]);
        }
        if !is_root
            && (self.is_extensional || !case.is_literal())
            && let Some(proof) = self.pick_likely(parts, pair, 1 - side)
        {
            return Some(proof);
        }
        deeper(|| match proofs.shape(case) {
            Shape::Same(inner) => Some(proofs.use_parts(
                case,
                self.cases(parts, with(pair, side, inner), side, false)?,
            )),
            Shape::Either(left, right) if is_root || case.atom().head != Head::Iff => {
                let left = self.cases(parts, with(pair, side, left), side, false)?;
                Some(proofs.use_either(
                    case,
                    left,
                    self.cases(parts, with(pair, side, right), side, false)?,
                ))
            }
            Shape::Literal if !self.is_extensional => self.pick(parts, pair, 1 - side),
            _ => self
                .pick(parts, pair, 1 - side)
                .or_else(|| self.clash(pair)),
        })
    }

    /// Takes a conjunction apart. Anything else is its own only part.
    pub(super) fn parts(&mut self, whole: Term<'a>) -> Parts<'a> {
        let (leaves, all, by_print, opened, used) = Default::default();
        let mut parts = Parts {
            leaves,
            all,
            by_print,
            opened,
            used,
            cursor: 0,
        };
        let mut pending = vec![whole];
        while let Some(part) = pending.pop() {
            self.proofs.spend(4);
            let is_new = parts.all.insert(part);
            let is_compound = |meaning: Term<'a>| !meaning.is_literal();
            if is_new
                && boolean_meaning(self.proofs, part).is_some_and(is_compound)
                && let Some(meaning) = self.restated(part)
            {
                parts.opened.push(Opened::Derived(part, meaning));
                pending.push(meaning.conclusion);
                continue;
            }
            match self.proofs.shape(part) {
                _ if !is_new => continue,
                Shape::Same(inner) => pending.push(inner),
                Shape::Both(left, right) if part == whole || part.head != Head::Iff => {
                    pending.extend([right, left])
                }
                _ => {
                    parts
                        .by_print
                        .entry(self.fingerprints(part)[0])
                        .or_default()
                        .push(parts.leaves.len());
                    parts.leaves.push(part);
                    continue;
                }
            }
            parts.opened.push(Opened::Parts(part));
        }
        parts
    }

    /// Finds the one of `parts`, which come from `side`, that clashes with the other side.
    pub(super) fn pick(
        &mut self,
        parts: &mut Parts<'a>,
        pair: Pair<'a>,
        side: usize,
    ) -> Option<Proof<'a>> {
        self.pick_likely(parts, pair, side).or_else(|| {
            (parts.cursor..parts.leaves.len())
                .chain(0..parts.cursor)
                .find_map(|at| self.try_part(parts, pair, side, at))
        })
    }

    /// The same, among the parts with the opposite fingerprint.
    fn pick_likely(
        &mut self,
        parts: &mut Parts<'a>,
        pair: Pair<'a>,
        side: usize,
    ) -> Option<Proof<'a>> {
        let print = self.fingerprints(pair[1 - side])[1];
        let likely = parts.by_print.get(&print)?;
        let (first, count) = (
            likely.partition_point(|&at| at < parts.cursor),
            likely.len(),
        );
        (first..count)
            .chain(0..first)
            .find_map(|nth| self.try_part(parts, pair, side, parts.by_print[&print][nth]))
    }

    fn try_part(
        &mut self,
        parts: &mut Parts<'a>,
        pair: Pair<'a>,
        side: usize,
        at: usize,
    ) -> Option<Proof<'a>> {
        let candidate = with(pair, side, parts.leaves[at]);
        self.proofs.spend(1);
        let proof =
            if !self.is_extensional && candidate.iter().all(|hypothesis| hypothesis.is_literal()) {
                self.at_once(candidate)
            } else {
                self.clash(candidate)
            }?;
        parts.cursor = at + 1;
        parts.used.insert(parts.leaves[at]);
        Some(proof)
    }
}
