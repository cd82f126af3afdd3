//! The given-clause loop.

use super::order::LARGEST_TERM;
use super::{Entry, Source};
use crate::elab::clausal::Refuter;
use crate::elab::ir::Proofs;
use crate::elab::unify::{Bank, Placed, Unifier};
use crate::logic::{Clause, Term};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(super) struct Search<'a> {
    pub proofs: &'a Proofs<'a>,
    /// The variables of inferred clauses are numbered from here.
    pub floor: u32,
    pub deadline: u64,
    pub entries: Vec<Entry<'a>>,
    pub active: Vec<usize>,
    /// The lightest first, then the oldest.
    passive: BinaryHeap<Reverse<(u32, usize)>>,
    seen: FxHashSet<&'a [Term<'a>]>,
}

impl<'a> Search<'a> {
    pub fn new(proofs: &'a Proofs<'a>, floor: u32, deadline: u64, entries: Vec<Entry<'a>>) -> Self {
        // The step cites its parents for a reason, so they all go first, the short ones leading.
        let passive = entries
            .iter()
            .enumerate()
            .map(|(at, entry)| Reverse((u32::from(entry.clause.denials.len() > 1), at)))
            .collect();
        Self { proofs, floor, deadline, entries, active: Vec::new(), passive, seen: FxHashSet::default() }
    }

    /// The position of an empty clause.
    pub fn run(&mut self) -> Option<usize> {
        while self.proofs.work() <= self.deadline {
            let Reverse((_, chosen)) = self.passive.pop()?;
            let Some(given) = self.simplify(chosen) else { continue };
            if self.entries[given].clause.denials.is_empty() {
                return Some(given);
            }
            self.active.push(given);
            for inferred in self.generate(given) {
                match self.simplify(inferred) {
                    Some(empty) if self.entries[empty].clause.denials.is_empty() => return Some(empty),
                    Some(kept) => self.passive.push(Reverse((weight_of(self.entries[kept].clause), kept))),
                    None => {}
                }
            }
        }
        None
    }

    pub fn unifier(&self) -> Unifier<'a> {
        Unifier::new(self.proofs, self.deadline)
    }

    pub fn bank(&self, unifier: &mut Unifier<'a>, entry: usize) -> Bank {
        unifier.bank(self.entries[entry].floor, self.entries[entry].clause.var_limit())
    }

    /// Writes out `placed` under the unifier, with variables numbered afresh.
    pub fn written(
        &self,
        unifier: &mut Unifier<'a>,
        placed: impl IntoIterator<Item = Placed<'a>>,
    ) -> Vec<Term<'a>> {
        let (mark, mut next) = (unifier.mark(), self.floor);
        let mut leftover = |sort: Term<'a>| {
            next += 1;
            self.proofs.var(next - 1, sort)
        };
        let terms = placed.into_iter().map(|placed| unifier.resolve_with(placed, &mut leftover)).collect();
        unifier.undo(mark);
        terms
    }

    pub fn record(&mut self, denials: Vec<Term<'a>>, refuter: Refuter<'a>, parents: [usize; 2]) -> usize {
        self.proofs.spend(20);
        let clause = Clause::new(self.proofs, denials, self.floor);
        self.entries.push(Entry { clause, floor: self.floor, source: Source::Inferred(refuter, parents) });
        self.entries.len() - 1
    }

    /// Records the clause unless it is too large or was inferred before.
    pub fn record_new(
        &mut self,
        denials: Vec<Term<'a>>,
        refuter: Refuter<'a>,
        parents: [usize; 2],
    ) -> Option<usize> {
        if self.seen.contains(&denials[..]) || denials.iter().any(|denial| denial.size > LARGEST_TERM) {
            return None;
        }
        self.seen.insert(self.proofs.list(&denials));
        Some(self.record(denials, refuter, parents))
    }
}

/// Clauses about the conclusion's own terms are the likelier to matter.
fn weight_of(clause: Clause<'_>) -> u32 {
    let size: u32 = clause.denials.iter().map(|denial| denial.size).sum();
    2 + if clause.vars.is_empty() { size / 2 } else { size + clause.vars.len() as u32 }
}
