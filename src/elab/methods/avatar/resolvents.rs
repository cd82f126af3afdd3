//! Long propagations often repeat one chain of clauses, from different starts. Clauses that keep meeting on it are
//! resolved once, and so are their resolvents, until a few lemmas cover any part of the chain.

use super::propagate::{Trail, propagate, refutation, trail};
use crate::elab::methods::clausal::{Inference, ProvedClause, prove_clause};
use crate::elab::search::Assumptions;
use crate::kernel::{Proof, Term};
use crate::logic::Clause;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// Shorter trails are left as they are.
const LONG_TRAIL: usize = 64;
/// Two clauses are resolved once they have met on so many trails.
const MEETINGS: u32 = 3;
const MOST_LITERALS: usize = 8;
const PASSES: usize = 3;

/// Takes the proof of a new clause, and gives what cites it.
pub(super) type Keep<'k, 'a> = &'k mut dyn FnMut(Proof<'a>) -> Proof<'a>;

/// A resolvent is found by its two parents, so a step rests on no premise that it does not cite.
#[derive(Default)]
pub(crate) struct Resolvents<'a> {
    /// The number of long trails so far.
    trails: u32,
    /// For two parents: on how many trails they have met, and the last of those.
    meetings: FxHashMap<[usize; 2], (u32, u32)>,
    known: FxHashMap<[usize; 2], ProvedClause<'a>>,
}

/// A propagation, or the conflict.
struct RecordedInference<'a> {
    premise: ProvedClause<'a>,
    /// The positions of the links that use what this one derives. None are left once it is resolved into them.
    users: Vec<usize>,
}

impl<'a> Resolvents<'a> {
    pub fn propagate(
        &mut self,
        inference: Inference<'_, 'a>,
        keep: Keep<'_, 'a>,
    ) -> Option<Proof<'a>> {
        let mut trail = trail(inference)?;
        if trail.propagations.len() >= LONG_TRAIL {
            self.trails += 1;
            self.shorten(&mut trail, inference, keep)?;
        }
        Some(refutation(inference.proofs, &trail))
    }

    fn shorten(
        &mut self,
        trail: &mut Trail<'a>,
        inference: Inference<'_, 'a>,
        keep: Keep<'_, 'a>,
    ) -> Option<()> {
        let lacked = Vec::from_iter(trail.propagations.iter().map(|&(_, complement)| complement));
        let derived = Vec::from_iter(
            lacked
                .iter()
                .map(|&complement| inference.proofs.complement(complement)),
        );
        let sources: FxHashMap<Term<'a>, usize> = derived.iter().copied().zip(0..).collect();
        let sources_of = |premise: ProvedClause<'a>| {
            premise
                .clause
                .complements
                .iter()
                .filter_map(|complement| sources.get(complement).copied())
        };
        let premises = trail
            .propagations
            .iter()
            .map(|&(premise, _)| premise)
            .chain([trail.conflict]);
        let mut links = Vec::from_iter(premises.map(|premise| RecordedInference {
            premise,
            users: Vec::new(),
        }));
        for at in (0..links.len()).rev() {
            if at == lacked.len() || !links[at].users.is_empty() {
                sources_of(links[at].premise).for_each(|source| links[source].users.push(at));
            }
        }
        // An order that is the same on every trail gives the same resolvents, and a scattered one keeps their derivations shallow.
        let mut order = Vec::from_iter(0..lacked.len());
        order.sort_by_cached_key(|&at| {
            (
                links[at].premise.clause.complements.len() > 1,
                FxBuildHasher.hash_one(derived[at].atom()),
            )
        });
        for at in std::iter::repeat_n(&order, PASSES).flatten().copied() {
            let (parent, users) = (links[at].premise, &links[at].users);
            let is_cheap = users.len() <= 2 || parent.clause.complements.len() == 1;
            if !is_cheap
                || users
                    .iter()
                    .filter(|&&user| !self.is_due(parent, links[user].premise))
                    .count()
                    > 0
            {
                continue;
            }
            let users = std::mem::take(&mut links[at].users);
            for &user in &users {
                let parents = [parent, links[user].premise];
                links[user].premise =
                    self.resolve(parents, [lacked[at], derived[at]], inference, keep)?;
            }
            for source in sources_of(parent).filter(|_| !users.is_empty()) {
                let theirs = &mut links[source].users;
                theirs.retain(|user| *user != at && !users.contains(user));
                theirs.extend(&users);
            }
        }
        trail.conflict = links.pop()?.premise;
        let left = links
            .into_iter()
            .zip(lacked)
            .filter(|(link, _)| !link.users.is_empty());
        trail.propagations = left
            .map(|(link, complement)| (link.premise, complement))
            .collect();
        Some(())
    }

    /// Notes that the two have met, and tells whether they are to be resolved.
    fn is_due(&mut self, first: ProvedClause<'a>, second: ProvedClause<'a>) -> bool {
        let [own, others] = [first, second].map(|parent| parent.clause.complements);
        let is_narrow = own.len().max(others.len()) <= MOST_LITERALS
            && own
                .iter()
                .filter(|complement| !others.contains(complement))
                .count()
                + others.len()
                <= MOST_LITERALS + 2;
        is_narrow && {
            let (count, last) = self
                .meetings
                .entry([first, second].map(|parent| parent.proof.address()))
                .or_default();
            *count += u32::from(std::mem::replace(last, self.trails) != self.trails);
            *count >= MEETINGS
        }
    }

    fn resolve(
        &mut self,
        parents: [ProvedClause<'a>; 2],
        pivots: [Term<'a>; 2],
        inference: Inference<'_, 'a>,
        keep: Keep<'_, 'a>,
    ) -> Option<ProvedClause<'a>> {
        let (proofs, key) = (
            inference.proofs,
            parents.map(|parent| parent.proof.address()),
        );
        if let Some(&known) = self.known.get(&key) {
            return Some(known);
        }
        let complements = parents
            .iter()
            .flat_map(|parent| parent.clause.complements)
            .copied();
        let clause = Clause::new(
            proofs,
            complements.filter(|complement| !pivots.contains(complement)),
            u32::MAX,
        );
        let refutation = propagate(Inference {
            assumptions: &Assumptions::of(clause),
            premises: &parents,
            ..inference
        })?;
        let resolvent =
            ProvedClause::closed(keep(prove_clause(proofs, clause, refutation)), clause);
        Some(*self.known.entry(key).or_insert(resolvent))
    }
}
