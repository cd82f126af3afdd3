//! The generating inferences: resolution, factoring, equality resolution and superposition.
//!
//! Clauses are kept as the complements of their literals, so the signs are the other way round:
//! the literal `s = t` is the complement `s != t`.

use super::clause_set::{ClauseSet, EntryId, rewritable_subterms};
use super::order::is_greater;
use crate::elab::methods::clausal::{instance, resolve, superpose};
use crate::elab::search::{Bank, Placed, Unifier, orientations};
use crate::kernel::Term;
use crate::logic::Side;

/// A parent of an inference, with its variables renamed apart.
#[derive(Clone, Copy)]
struct Parent<'a> {
    id: EntryId,
    complements: &'a [Term<'a>],
    floor: u32,
    bank: Bank,
}

impl<'a> Parent<'a> {
    fn all(self) -> impl Iterator<Item = Placed<'a>> {
        let complements = self.complements.iter();
        complements.map(move |&complement| (complement, self.bank))
    }

    fn all_except(self, except: Term<'a>) -> impl Iterator<Item = Placed<'a>> {
        self.all()
            .filter(move |&(complement, _)| complement != except)
    }
}

/// A superposition, but for the subterm of the target that is rewritten.
#[derive(Clone, Copy)]
struct Superposition<'a> {
    target: Parent<'a>,
    source: Parent<'a>,
    /// The complement of the source's equation.
    complement: Term<'a>,
    /// The sides of that equation.
    from: Term<'a>,
    to: Term<'a>,
}

impl<'a> ClauseSet<'a> {
    /// The new clauses that follow from `given` and the active clauses.
    pub fn generate(&mut self, given: EntryId) -> Vec<EntryId> {
        let mut inferred = Vec::new();
        self.unary_inferences(given, &mut inferred);
        for other in self.active.clone() {
            self.resolvents(given, other, &mut inferred);
            self.superpositions(given, other, &mut inferred);
            if other != given {
                self.superpositions(other, given, &mut inferred);
            }
        }
        inferred
    }

    fn parent(&self, unifier: &mut Unifier<'a>, id: EntryId) -> Parent<'a> {
        Parent {
            id,
            complements: self.complements(id),
            floor: self.entries[id].floor,
            bank: self.bank(unifier, id),
        }
    }

    /// Literal selection: the complement of the largest negative literal, or else all of them.
    fn eligible(&self, parent: Parent<'a>) -> &'a [Term<'a>] {
        if !self.is_ordered {
            return parent.complements;
        }
        let complements = parent.complements.iter();
        let of_negative_literals = complements.filter(|complement| complement.is_positive());
        match of_negative_literals.max_by_key(|complement| complement.size) {
            Some(selected) => std::slice::from_ref(selected),
            None => parent.complements,
        }
    }

    /// Equality resolution and factoring. Each unifies two terms, and then drops a literal.
    pub fn unary_inferences(&mut self, id: EntryId, inferred: &mut Vec<EntryId>) {
        let mut unifier = Unifier::new(self.budget);
        let parent = self.parent(&mut unifier, id);
        let eligible = self.eligible(parent);
        let mut unify_and_drop = |[left, right]: [Term<'a>; 2], dropped: Term<'a>| {
            if unifier.unify((left, parent.bank), (right, parent.bank)) {
                let rest = self.instantiate(&mut unifier, parent.all_except(dropped));
                inferred.extend(self.record_new(rest, instance, [id, id]));
            }
            unifier.undo(0);
        };
        for &complement in eligible {
            if complement.is_equation() {
                unify_and_drop(complement.sides(), complement);
            } else if !complement.is_positive() {
                // Only positive literals are factored, and each pair of them once.
                for &other in parent.complements {
                    if other.id > complement.id {
                        unify_and_drop([complement, other], complement);
                    }
                }
            }
        }
    }

    pub fn resolvents(&mut self, first: EntryId, second: EntryId, inferred: &mut Vec<EntryId>) {
        let mut unifier = Unifier::new(self.budget);
        let first = self.parent(&mut unifier, first);
        let second = self.parent(&mut unifier, second);
        let rights = self.eligible(second);
        for &left in self.eligible(first) {
            for &right in rights {
                if left.is_positive() == right.is_positive() {
                    continue;
                }
                let left_atom = (left.atom(), first.bank);
                let right_atom = (right.atom(), second.bank);
                for &swap in orientations(left.atom()) {
                    if unifier.unify_atoms(left_atom, right_atom, swap) {
                        let rest = first.all_except(left).chain(second.all_except(right));
                        let resolvent = self.instantiate(&mut unifier, rest);
                        inferred.extend(self.record_new(resolvent, resolve, [first.id, second.id]));
                    }
                    unifier.undo(0);
                }
            }
        }
    }

    /// The equations of `source` rewrite `target`.
    pub fn superpositions(
        &mut self,
        target: EntryId,
        source: EntryId,
        inferred: &mut Vec<EntryId>,
    ) {
        let proofs = self.proofs;
        let mut unifier = Unifier::new(self.budget);
        let target = self.parent(&mut unifier, target);
        let source = self.parent(&mut unifier, source);
        for &complement in self.eligible(source) {
            if complement.as_disequation().is_none() {
                continue;
            }
            let subterms: Vec<Term<'a>> = self
                .eligible(target)
                .iter()
                .flat_map(|&literal| rewritable_subterms(proofs, literal, target.floor))
                .collect();
            for side in Side::BOTH {
                let from = complement.atom().side(side);
                let to = complement.atom().side(side.other());
                if self.is_uphill(from, to, source.floor) {
                    continue;
                }
                let superposition = Superposition {
                    target,
                    source,
                    complement,
                    from,
                    to,
                };
                for &subterm in &subterms {
                    inferred.extend(self.superpose_at(&mut unifier, &superposition, subterm));
                    unifier.undo(0);
                }
            }
        }
    }

    /// Rewrites all occurrences of `subterm` in the target. The caller undoes the bindings.
    fn superpose_at(
        &mut self,
        unifier: &mut Unifier<'a>,
        superposition: &Superposition<'a>,
        subterm: Term<'a>,
    ) -> Option<EntryId> {
        let proofs = self.proofs;
        let Superposition {
            target,
            source,
            complement,
            from,
            to,
        } = *superposition;
        if !from.is_var() && from.head != subterm.head {
            return None;
        }
        let equated_sort = (complement.atom().equated_sort(), source.bank);
        let unifies = unifier.unify(equated_sort, (proofs.sort_of(subterm), target.bank))
            && unifier.unify((from, source.bank), (subterm, target.bank));
        if !unifies || self.budget.is_spent() {
            return None;
        }
        // The sides are instantiated along with the literals, so that they get the same variables.
        let literals = target.all().chain(source.all_except(complement));
        let sides = [(from, source.bank), (to, source.bank)];
        let mut complements = self.instantiate(unifier, literals.chain(sides));
        let to = complements.pop()?;
        let from = complements.pop()?;
        if from == to || self.is_uphill(from, to, self.floor) {
            return None;
        }
        for rewritten in &mut complements[..target.complements.len()] {
            *rewritten = proofs.replace(*rewritten, from, to);
        }
        self.record_new(complements, superpose, [target.id, source.id])
    }

    /// Whether the order forbids rewriting `from` to `to`.
    fn is_uphill(&self, from: Term<'a>, to: Term<'a>, floor: u32) -> bool {
        self.is_ordered && is_greater(self.proofs, to, from, floor)
    }
}
