//! Shortens long trails with lemmas that many trails share.
//!
//! Long propagations often run along one chain of clauses, from different starts. Two clauses that
//! keep meeting on it are resolved once, and in time so are their resolvents, until a few lemmas
//! cover any part of the chain.
//!
//! ```text
//! chain       ~a | b       ~b | c       ~c | d       ~d | e
//! lemmas      ~a | c                    ~c | e
//! and later   ~a | e
//! ```

use super::trail::{Propagation, Trail, find_trail};
use super::trail_proof::{prove_conflict, refute_by_propagation};
use crate::elab::methods::clausal::{Inference, ProvedClause, prove_clause};
use crate::elab::search::Assumptions;
use crate::kernel::{Proof, Term};
use crate::limits::clausal::{
    LONG_TRAIL, MEETINGS_BEFORE_RESOLVING, MOST_RESOLVED_USERS, SHORTENING_PASSES, WIDEST_RESOLVENT,
};
use crate::logic::{Clause, Proofs};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// Stores the proof of a new clause as a lemma, and gives a proof that cites the lemma.
pub(super) type KeepLemma<'k, 'a> = &'k mut dyn FnMut(Proof<'a>) -> Proof<'a>;

/// The addresses of the proofs of two clauses. Since a resolvent is looked up by its parents, and
/// not by its literals, a step never comes to rest on a premise that it does not cite.
type ParentsKey = [usize; 2];

fn parents_key(parents: [ProvedClause<'_>; 2]) -> ParentsKey {
    parents.map(|parent| parent.proof.address())
}

/// The resolvents that have been proved, and the statistics that decide which to prove next.
#[derive(Default)]
pub(crate) struct Resolvents<'a> {
    /// The number of long trails so far, which also identifies the current one.
    trails: u32,
    meetings: FxHashMap<ParentsKey, Meetings>,
    known: FxHashMap<ParentsKey, ProvedClause<'a>>,
}

/// On how many trails one clause has used the literal that another derives.
#[derive(Default)]
struct Meetings {
    count: u32,
    last_trail: u32,
}

impl<'a> Resolvents<'a> {
    /// Falsum by unit propagation. New resolvents are handed to `keep`.
    pub fn propagate(
        &mut self,
        inference: Inference<'_, 'a>,
        keep: KeepLemma<'_, 'a>,
    ) -> Option<Proof<'a>> {
        let mut trail = find_trail(inference)?;
        if trail.propagations.len() >= LONG_TRAIL {
            self.trails += 1;
            trail = self.shorten(&trail, inference, keep)?;
        }
        Some(prove_conflict(inference.proofs, &trail))
    }

    /// Removes propagations from the trail, by resolving their clauses into those that use them.
    fn shorten(
        &mut self,
        trail: &Trail<'a>,
        inference: Inference<'_, 'a>,
        keep: KeepLemma<'_, 'a>,
    ) -> Option<Trail<'a>> {
        let mut graph = ImplicationGraph::new(inference.proofs, trail);
        let order = graph.elimination_order();
        for _ in 0..SHORTENING_PASSES {
            for &node in &order {
                if !self.should_eliminate(&graph, node) {
                    continue;
                }
                let pivots = [trail.propagations[node].missing, graph.derived[node]];
                let users = std::mem::take(&mut graph.users[node]);
                for &user in &users {
                    let parents = [graph.clauses[node], graph.clauses[user]];
                    graph.clauses[user] = self.resolve(parents, pivots, inference, keep)?;
                }
                graph.bypass(node, &users);
            }
        }
        graph.into_trail(trail)
    }

    /// Whether the clause of `node` is to be resolved into all its users. Counts their meetings.
    fn should_eliminate(&mut self, graph: &ImplicationGraph<'a>, node: usize) -> bool {
        let parent = graph.clauses[node];
        let users = &graph.users[node];
        let is_cheap = users.len() <= MOST_RESOLVED_USERS || parent.clause.complements.len() == 1;
        if users.is_empty() || !is_cheap {
            return false;
        }
        // Every meeting is counted, even after one that is not due.
        let mut are_all_due = true;
        for &user in users {
            let parents = [parent, graph.clauses[user]];
            are_all_due &=
                has_narrow_resolvent(parents) && self.meet(parents) >= MEETINGS_BEFORE_RESOLVING;
        }
        are_all_due
    }

    /// Records that the two meet on the current trail, and tells on how many they have met.
    fn meet(&mut self, parents: [ProvedClause<'a>; 2]) -> u32 {
        let meetings = self.meetings.entry(parents_key(parents)).or_default();
        if meetings.last_trail != self.trails {
            meetings.last_trail = self.trails;
            meetings.count += 1;
        }
        meetings.count
    }

    /// The resolvent of `parents` on two complementary `pivots`. It is proved only the first time.
    fn resolve(
        &mut self,
        parents: [ProvedClause<'a>; 2],
        pivots: [Term<'a>; 2],
        inference: Inference<'_, 'a>,
        keep: KeepLemma<'_, 'a>,
    ) -> Option<ProvedClause<'a>> {
        let key = parents_key(parents);
        if let Some(&known) = self.known.get(&key) {
            return Some(known);
        }
        let proofs = inference.proofs;
        let complements = parents
            .iter()
            .flat_map(|parent| parent.clause.complements)
            .copied()
            .filter(|complement| !pivots.contains(complement));
        let clause = ground_clause(proofs, complements);
        let refutation = refute_by_propagation(Inference {
            assumptions: &Assumptions::of(clause),
            premises: &parents,
            ..inference
        })?;
        let lemma = keep(prove_clause(proofs, clause, refutation));
        let resolvent = ProvedClause::closed(lemma, clause);
        self.known.insert(key, resolvent);
        Some(resolvent)
    }
}

/// A clause that quantifies no variable.
pub(super) fn ground_clause<'a>(
    proofs: &Proofs<'a>,
    complements: impl IntoIterator<Item = Term<'a>>,
) -> Clause<'a> {
    Clause::new(proofs, complements, u32::MAX)
}

/// Whether the parents and their resolvent each have at most [`WIDEST_RESOLVENT`] literals.
fn has_narrow_resolvent(parents: [ProvedClause<'_>; 2]) -> bool {
    const PIVOTS: usize = 2;
    let [first, second] = parents.map(|parent| parent.clause.complements);
    if first.len().max(second.len()) > WIDEST_RESOLVENT {
        return false;
    }
    let only_in_first = first.iter().filter(|literal| !second.contains(literal));
    only_in_first.count() + second.len() <= WIDEST_RESOLVENT + PIVOTS
}

/// Which clauses of a trail use the literals that which others derive. A node is the position of
/// a propagation, and the conflict is one more node after those.
struct ImplicationGraph<'a> {
    clauses: Vec<ProvedClause<'a>>,
    /// The literal of each propagation, and the inverse of that.
    derived: Vec<Term<'a>>,
    node_deriving: FxHashMap<Term<'a>, usize>,
    /// The nodes that use each node's literal. None do if the conflict does not depend on it.
    users: Vec<Vec<usize>>,
}

impl<'a> ImplicationGraph<'a> {
    fn new(proofs: &Proofs<'a>, trail: &Trail<'a>) -> Self {
        let propagations = &trail.propagations;
        let derived: Vec<Term<'a>> = propagations
            .iter()
            .map(|propagation| proofs.complement(propagation.missing))
            .collect();
        let node_deriving: FxHashMap<Term<'a>, usize> = derived.iter().copied().zip(0..).collect();
        let premises = propagations.iter().map(|propagation| propagation.premise);
        let clauses: Vec<ProvedClause<'a>> = premises.chain([trail.conflict]).collect();
        let conflict = propagations.len();
        let mut users = vec![Vec::new(); clauses.len()];
        for node in (0..=conflict).rev() {
            if node != conflict && users[node].is_empty() {
                continue;
            }
            for complement in clauses[node].clause.complements {
                if let Some(&source) = node_deriving.get(complement) {
                    users[source].push(node);
                }
            }
        }
        Self {
            clauses,
            derived,
            node_deriving,
            users,
        }
    }

    /// Unit clauses first, and then by a hash of the atom. An order that is the same on every
    /// trail gives the same resolvents, and a scattered one keeps their derivations shallow.
    fn elimination_order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.derived.len()).collect();
        order.sort_by_cached_key(|&node| {
            let is_wider_than_unit = self.clauses[node].clause.complements.len() > 1;
            let hash = FxBuildHasher.hash_one(self.derived[node].atom());
            (is_wider_than_unit, hash)
        });
        order
    }

    /// After `node` has been resolved into its `users`, they use what it used.
    fn bypass(&mut self, node: usize, users: &[usize]) {
        for complement in self.clauses[node].clause.complements {
            if let Some(&source) = self.node_deriving.get(complement) {
                let theirs = &mut self.users[source];
                theirs.retain(|user| *user != node && !users.contains(user));
                theirs.extend(users);
            }
        }
    }

    /// What is still used of the `original` trail, with the clauses that its nodes have now.
    fn into_trail(mut self, original: &Trail<'a>) -> Option<Trail<'a>> {
        let conflict = self.clauses.pop()?;
        let mut propagations = Vec::new();
        for (node, &Propagation { missing, .. }) in original.propagations.iter().enumerate() {
            if !self.users[node].is_empty() {
                let premise = self.clauses[node];
                propagations.push(Propagation { premise, missing });
            }
        }
        Some(Trail {
            propagations,
            conflict,
        })
    }
}
