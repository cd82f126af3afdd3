//! The clauses of a saturation, each with where it came from.

use crate::elab::methods::clausal::{ProvedClause, Refuter};
use crate::elab::search::{Bank, Budget, Placed, Unifier};
use crate::kernel::{Head, Proof, Term};
use crate::limits::clausal::{LARGEST_SATURATED_TERM, NEW_CLAUSE_WEIGHT};
use crate::logic::{Clause, Proofs};
use rustc_hash::FxHashSet;

/// A position among the entries. A clause comes after its parents.
pub(super) type EntryId = usize;

/// How a clause can be proved, should the refutation need it.
#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    /// This is its proof.
    Given(Proof<'a>),
    /// It is one of the clauses of the formula that this proves.
    Formula(Proof<'a>),
    /// This search proves it from these parents. A sole parent is listed twice.
    Inferred(Refuter<'a>, [EntryId; 2]),
}

#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub clause: Clause<'a>,
    /// Variables numbered below this act as constants.
    pub floor: u32,
    pub source: Source<'a>,
}

impl<'a> Entry<'a> {
    pub fn given(premise: ProvedClause<'a>) -> Self {
        Self {
            clause: premise.clause,
            floor: premise.floor,
            source: Source::Given(premise.proof),
        }
    }

    pub fn proved_by(self, proof: Proof<'a>) -> ProvedClause<'a> {
        ProvedClause {
            proof,
            clause: self.clause,
            floor: self.floor,
        }
    }
}

pub(super) struct ClauseSet<'a> {
    pub proofs: &'a Proofs<'a>,
    /// The variables of inferred clauses are numbered from here, above those of the conclusion.
    pub floor: u32,
    pub budget: Budget<'a>,
    pub entries: Vec<Entry<'a>>,
    /// The clauses that have been selected. They simplify the others, and are their partners.
    pub active: Vec<EntryId>,
    /// If not, inferences are made on every literal and in both directions of an equation.
    pub is_ordered: bool,
    /// The complements of the clauses that have been generated.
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

    pub fn complements(&self, id: EntryId) -> &'a [Term<'a>] {
        self.entries[id].clause.complements
    }

    /// A new bank for the variables of an entry, which renames them apart.
    pub fn bank(&self, unifier: &mut Unifier<'a>, id: EntryId) -> Bank {
        let entry = &self.entries[id];
        unifier.bank(entry.floor, entry.clause.var_limit())
    }

    /// Applies the unifier to `terms`. The variables that are left are numbered from the floor in
    /// order of occurrence, so that variants come out the same.
    pub fn instantiate(
        &self,
        unifier: &mut Unifier<'a>,
        terms: impl IntoIterator<Item = Placed<'a>>,
    ) -> Vec<Term<'a>> {
        let mark = unifier.mark();
        let mut next_number = self.floor;
        let mut fresh_var = |sort: Term<'a>| {
            let var = self.proofs.var(next_number, sort);
            next_number += 1;
            var
        };
        let instances = terms
            .into_iter()
            .map(|term| unifier.resolve_with(term, &mut fresh_var))
            .collect();
        unifier.undo(mark);
        instances
    }

    /// Adds a clause that `refuter` can prove from `parents`.
    pub fn record(
        &mut self,
        complements: Vec<Term<'a>>,
        refuter: Refuter<'a>,
        parents: [EntryId; 2],
    ) -> EntryId {
        self.proofs.spend(NEW_CLAUSE_WEIGHT);
        let id = self.entries.len();
        self.entries.push(Entry {
            clause: Clause::new(self.proofs, complements, self.floor),
            floor: self.floor,
            source: Source::Inferred(refuter, parents),
        });
        id
    }

    /// Records the clause, unless it is too large or was generated before.
    pub fn record_new(
        &mut self,
        complements: Vec<Term<'a>>,
        refuter: Refuter<'a>,
        parents: [EntryId; 2],
    ) -> Option<EntryId> {
        let is_too_large = |complement: &Term<'a>| complement.size > LARGEST_SATURATED_TERM;
        if self.seen.contains(&complements[..]) || complements.iter().any(is_too_large) {
            return None;
        }
        self.seen.insert(self.proofs.list(&complements));
        Some(self.record(complements, refuter, parents))
    }
}

/// Whether the term is a variable that a clause with this `floor` quantifies.
pub(super) fn is_quantified(term: Term<'_>, floor: u32) -> bool {
    term.is_var() && term.var_limit > floor
}

/// The distinct subterms of a literal that may be rewritten: all but sorts and quantified
/// variables.
pub(super) fn rewritable_subterms<'a>(
    proofs: &Proofs<'a>,
    literal: Term<'a>,
    floor: u32,
) -> Vec<Term<'a>> {
    let mut found = Vec::new();
    for &arg in literal.atom().args {
        arg.visit(&mut |term| {
            let is_rewritable =
                !is_quantified(term, floor) && proofs.sort_of(term).head != Head::Set;
            if is_rewritable {
                found.push(term);
            }
            is_rewritable
        });
    }
    proofs.spend(found.len());
    found.sort_unstable_by_key(|term| term.id);
    found.dedup();
    found
}
