//! The clauses of a saturation, each with where it came from.

use super::order::LARGEST_TERM;
use crate::elab::methods::clausal::Refuter;
use crate::elab::search::{Bank, Budget, Placed, Unifier};
use crate::kernel::{Proof, Term};
use crate::logic::{Clause, Proofs};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Given(Proof<'a>),
    /// One of the clauses of the formula that this proves.
    Formula(Proof<'a>),
    Inferred(Refuter<'a>, [usize; 2]),
}

#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub clause: Clause<'a>,
    /// As in a proved clause.
    pub floor: u32,
    pub source: Source<'a>,
}

pub(super) struct ClauseSet<'a> {
    pub proofs: &'a Proofs<'a>,
    /// The variables of inferred clauses are numbered from here.
    pub floor: u32,
    pub budget: Budget<'a>,
    pub entries: Vec<Entry<'a>>,
    pub active: Vec<usize>,
    /// If not, inferences are made on every literal and in both directions of an equation.
    pub is_ordered: bool,
    pub seen: FxHashSet<&'a [Term<'a>]>,
}

impl<'a> ClauseSet<'a> {
    pub fn new(
        proofs: &'a Proofs<'a>,
        floor: u32,
        budget: Budget<'a>,
        entries: Vec<Entry<'a>>,
    ) -> Self {
        Self {
            proofs,
            floor,
            budget,
            entries,
            active: Vec::new(),
            is_ordered: true,
            seen: FxHashSet::default(),
        }
    }

    pub fn bank(&self, unifier: &mut Unifier<'a>, entry: usize) -> Bank {
        unifier.bank(
            self.entries[entry].floor,
            self.entries[entry].clause.var_limit(),
        )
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
        let terms = placed
            .into_iter()
            .map(|placed| unifier.resolve_with(placed, &mut leftover))
            .collect();
        unifier.undo(mark);
        terms
    }

    pub fn record(
        &mut self,
        complements: Vec<Term<'a>>,
        refuter: Refuter<'a>,
        parents: [usize; 2],
    ) -> usize {
        self.proofs.spend(20);
        let clause = Clause::new(self.proofs, complements, self.floor);
        self.entries.push(Entry {
            clause,
            floor: self.floor,
            source: Source::Inferred(refuter, parents),
        });
        self.entries.len() - 1
    }

    /// Records the clause unless it is too large or was inferred before.
    pub fn record_new(
        &mut self,
        complements: Vec<Term<'a>>,
        refuter: Refuter<'a>,
        parents: [usize; 2],
    ) -> Option<usize> {
        if self.seen.contains(&complements[..])
            || complements
                .iter()
                .any(|complement| complement.size > LARGEST_TERM)
        {
            return None;
        }
        self.seen.insert(self.proofs.list(&complements));
        Some(self.record(complements, refuter, parents))
    }
}
