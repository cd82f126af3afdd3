//! Forward simplification by the active clauses: unit deletion, demodulation and subsumption.

use super::clause_set::{ClauseSet, EntryId, rewritable_subterms};
use super::order::is_greater;
use crate::elab::methods::clausal::{Refuter, instance, resolve, subsumes, superpose};
use crate::elab::search::{Assumptions, Bank, RIGID, Unifier, orientations};
use crate::kernel::{Head, Term};
use crate::limits::clausal::{
    ACTIVE_CLAUSES_PER_UNIT, DEMODULATORS_PER_UNIT, SIMPLIFICATION_ROUND_WEIGHT,
    TAUTOLOGY_CHECK_WEIGHT, UNIT_PAIRS_PER_UNIT,
};
use crate::logic::Side;

/// An active clause with one literal.
#[derive(Clone, Copy)]
struct UnitClause<'a> {
    id: EntryId,
    complement: Term<'a>,
}

/// An instance of a unit equation, which rewrites a term to a smaller one.
struct Demodulation<'a> {
    unit: EntryId,
    from: Term<'a>,
    to: Term<'a>,
}

impl<'a> ClauseSet<'a> {
    /// The entry that the clause simplifies to. None if it is redundant, or the budget is spent.
    pub fn simplify(&mut self, id: EntryId) -> Option<EntryId> {
        let mut id = self.renamed(id);
        loop {
            let scan_cost = self.active.len() / ACTIVE_CLAUSES_PER_UNIT;
            self.budget
                .charge(SIMPLIFICATION_ROUND_WEIGHT + scan_cost)?;
            let assumptions = Assumptions::of(self.entries[id].clause);
            self.proofs
                .spend(TAUTOLOGY_CHECK_WEIGHT * assumptions.literals().len());
            let is_tautology = assumptions.contradiction(self.proofs).is_some();
            if is_tautology {
                return None;
            }
            match self.delete_literal(id).or_else(|| self.demodulate(id)) {
                Some(simpler) => id = simpler,
                None if self.is_subsumed(&assumptions) => return None,
                None => return Some(id),
            }
        }
    }

    /// A variant of the clause whose variables are numbered from the set's floor.
    pub fn renamed(&mut self, id: EntryId) -> EntryId {
        if self.entries[id].floor == self.floor {
            return id;
        }
        let mut unifier = Unifier::new(self.budget);
        let bank = self.bank(&mut unifier, id);
        let placed = self
            .complements(id)
            .iter()
            .map(|&complement| (complement, bank));
        let renamed = self.instantiate(&mut unifier, placed);
        self.record(renamed, instance, [id, id])
    }

    fn active_units(&self) -> impl Iterator<Item = UnitClause<'a>> {
        self.active
            .iter()
            .filter_map(|&id| match *self.complements(id) {
                [complement] => Some(UnitClause { id, complement }),
                _ => None,
            })
    }

    /// Drops the first literal that is `t != t`, or that an active unit refutes.
    pub fn delete_literal(&mut self, id: EntryId) -> Option<EntryId> {
        let complements = self.complements(id);
        let mut unifier = Unifier::new(self.budget);
        let bank = unifier.bank(self.floor, self.floor);
        let units: Vec<UnitClause<'a>> = self.active_units().collect();
        let pairs = units.len() * complements.len();
        self.budget.charge(pairs / UNIT_PAIRS_PER_UNIT)?;
        for (position, &complement) in complements.iter().enumerate() {
            let is_trivial = complement.is_equation() && complement.left() == complement.right();
            let refutes = |unit: &&UnitClause<'a>| unit.refutes(complement, &mut unifier, bank);
            let partner = if is_trivial {
                id
            } else if let Some(unit) = units.iter().find(refutes) {
                unit.id
            } else {
                continue;
            };
            let refuter: Refuter<'a> = if partner == id { instance } else { resolve };
            let mut rest = complements.to_vec();
            rest.remove(position);
            return Some(self.record(rest, refuter, [id, partner]));
        }
        None
    }

    /// Rewrites all occurrences of one subterm with an active unit equation.
    fn demodulate(&mut self, id: EntryId) -> Option<EntryId> {
        let complements = self.complements(id);
        let Demodulation { unit, from, to } = self.find_demodulation(complements)?;
        let rewrite = |&complement: &Term<'a>| self.proofs.replace(complement, from, to);
        let rewritten = complements.iter().map(rewrite).collect();
        Some(self.record(rewritten, superpose, [id, unit]))
    }

    fn find_demodulation(&self, complements: &[Term<'a>]) -> Option<Demodulation<'a>> {
        let proofs = self.proofs;
        let demodulators: Vec<UnitClause<'a>> = self
            .active_units()
            .filter(|unit| unit.complement.as_disequation().is_some())
            .collect();
        if demodulators.is_empty() {
            return None;
        }
        let mut unifier = Unifier::new(self.budget);
        let bank = unifier.bank(self.floor, self.floor);
        let subterms_of = |&literal: &Term<'a>| rewritable_subterms(proofs, literal, self.floor);
        for from in complements.iter().flat_map(subterms_of) {
            proofs.spend(demodulators.len() / DEMODULATORS_PER_UNIT);
            for unit in &demodulators {
                let equation = (unit.complement.atom(), bank);
                for side in Side::BOTH {
                    if let Some(to) = rewrite_at_root(&mut unifier, equation, side, from)
                        && !has_arbitrary_value(to)
                        && is_greater(proofs, from, to, self.floor)
                    {
                        let unit = unit.id;
                        return Some(Demodulation { unit, from, to });
                    }
                }
            }
        }
        None
    }

    /// Whether an active clause subsumes the one with these complements.
    fn is_subsumed(&self, assumptions: &Assumptions<'a>) -> bool {
        self.active.iter().any(|&id| {
            let general = self.complements(id);
            general.len() <= assumptions.literals().len()
                && subsumes(general, self.floor, assumptions, self.budget)
        })
    }
}

impl<'a> UnitClause<'a> {
    /// Whether an instance of the unit, in `bank`, contradicts the literal with this `complement`.
    fn refutes(self, complement: Term<'a>, unifier: &mut Unifier<'a>, bank: Bank) -> bool {
        if self.complement.is_positive() == complement.is_positive() {
            return false;
        }
        let atom = complement.atom();
        orientations(atom).iter().any(|&swap| {
            unifier.undo(0);
            unifier.unify_atoms((self.complement.atom(), bank), (atom, RIGID), swap)
        })
    }
}

/// If `term` is an instance of this side of the equation, the same instance of the other side.
/// The unifier's earlier bindings are dropped.
pub(super) fn rewrite_at_root<'a>(
    unifier: &mut Unifier<'a>,
    (equation, bank): (Term<'a>, Bank),
    side: Side,
    term: Term<'a>,
) -> Option<Term<'a>> {
    let pattern = equation.side(side);
    if pattern.head != term.head {
        return None;
    }
    unifier.undo(0);
    if !unifier.unify((pattern, bank), (term, RIGID)) {
        return None;
    }
    Some(unifier.resolve((equation.side(side.other()), bank)))
}

/// Whether the term has the value that the unifier gives to a variable that is left unbound.
fn has_arbitrary_value(term: Term<'_>) -> bool {
    let mut found = false;
    term.visit(&mut |subterm| {
        found |= subterm.head == Head::Inhabitant;
        !found
    });
    found
}
