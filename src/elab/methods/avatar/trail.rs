//! Unit propagation from the assumptions through the ground premises.
//!
//! A literal of a premise is false when its complement holds. A premise is a unit when all its
//! complements but one hold, and a conflict when they all do.

use crate::elab::methods::clausal::{Inference, ProvedClause};
use crate::kernel::Term;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// A premise that has become a unit.
#[derive(Clone, Copy)]
pub(super) struct Propagation<'a> {
    pub premise: ProvedClause<'a>,
    /// The one complement that did not hold. Its own complement is the literal that is derived.
    pub missing: Term<'a>,
}

/// The propagations that lead to a conflict, in order. Some may be of no use to it.
pub(super) struct Trail<'a> {
    pub propagations: Vec<Propagation<'a>>,
    pub conflict: ProvedClause<'a>,
}

/// None if propagation ends without a conflict.
pub(super) fn find_trail<'a>(inference: Inference<'_, 'a>) -> Option<Trail<'a>> {
    let premises = inference.premises;
    let assumed = inference.assumptions.literals();
    let capacity = assumed.len() + premises.len();
    let mut holds = FxHashSet::with_capacity_and_hasher(capacity, FxBuildHasher);
    holds.extend(assumed);
    let mut queue = Queue::new(premises, &holds);
    let mut propagations = Vec::new();
    loop {
        let premise = premises[queue.pop()?];
        let mut complements = premise.clause.complements.iter().copied();
        let Some(missing) = complements.find(|complement| !holds.contains(complement)) else {
            return Some(Trail {
                propagations,
                conflict: premise,
            });
        };
        let derived = inference.proofs.complement(missing);
        if holds.insert(derived) {
            propagations.push(Propagation { premise, missing });
            queue.assign(derived);
        }
    }
}

/// Hands out the indices of the premises, each when at most one of its complements is missing.
struct Queue<'a> {
    /// The start of each complement's occurrence list. The lists are linked within `occurrences`,
    /// which saves an allocation for each.
    lists: FxHashMap<Term<'a>, usize>,
    occurrences: Vec<ListNode>,
    /// For each premise, the number of its complements that do not hold yet.
    missing_counts: Vec<u32>,
    ready: Vec<usize>,
    /// How many of `ready` have been handed out.
    popped: usize,
}

/// An occurrence of a complement in a premise.
#[derive(Clone, Copy)]
struct ListNode {
    premise: usize,
    next: Option<usize>,
}

impl<'a> Queue<'a> {
    fn new(premises: &[ProvedClause<'a>], holds: &FxHashSet<Term<'a>>) -> Self {
        let mut queue = Self {
            lists: FxHashMap::with_capacity_and_hasher(premises.len(), FxBuildHasher),
            occurrences: Vec::new(),
            missing_counts: vec![0; premises.len()],
            ready: Vec::new(),
            popped: 0,
        };
        for (premise, ProvedClause { clause, .. }) in premises.iter().enumerate() {
            if !clause.vars.is_empty() {
                continue;
            }
            for &complement in clause.complements {
                if !holds.contains(&complement) {
                    let next = queue.lists.insert(complement, queue.occurrences.len());
                    queue.occurrences.push(ListNode { premise, next });
                    queue.missing_counts[premise] += 1;
                }
            }
            if queue.missing_counts[premise] <= 1 {
                queue.ready.push(premise);
            }
        }
        queue
    }

    fn pop(&mut self) -> Option<usize> {
        let premise = *self.ready.get(self.popped)?;
        self.popped += 1;
        Some(premise)
    }

    /// Takes note that `literal` now holds.
    fn assign(&mut self, literal: Term<'a>) {
        let mut cursor = self.lists.get(&literal).copied();
        while let Some(index) = cursor {
            let ListNode { premise, next } = self.occurrences[index];
            self.missing_counts[premise] -= 1;
            if self.missing_counts[premise] == 1 {
                self.ready.push(premise);
            }
            cursor = next;
        }
    }
}
