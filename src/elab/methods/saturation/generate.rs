//! Resolution, factoring, equality resolution and superposition with the given clause.

use super::clause_set::ClauseSet;
use super::order::greater;
use crate::elab::methods::clausal::{instance, resolve, superpose};
use crate::elab::search::{Bank, Placed, Unifier, orientations};
use crate::kernel::{Head, Term};
use crate::logic::{Clause, Proofs};

fn others<'a>(
    clause: Clause<'a>,
    except: Term<'a>,
    bank: Bank,
) -> impl Iterator<Item = Placed<'a>> {
    clause
        .complements
        .iter()
        .filter(move |&&complement| complement != except)
        .map(move |&complement| (complement, bank))
}

/// The distinct terms inside a literal, other than sorts and variables numbered from `floor`.
pub(super) fn subterms<'a>(proofs: &Proofs<'a>, literal: Term<'a>, floor: u32) -> Vec<Term<'a>> {
    let mut found = Vec::new();
    for &arg in literal.atom().args {
        arg.visit(&mut |term| {
            let counts = !(term.is_var() && term.var_limit > floor)
                && proofs.sort_of(term).head != Head::Set;
            found.extend(counts.then_some(term));
            counts
        });
    }
    proofs.spend(found.len());
    found.sort_unstable_by_key(|term| term.id);
    found.dedup();
    found
}

impl<'a> ClauseSet<'a> {
    /// The complements to infer on: that of the largest negative literal if there is one, else all.
    fn eligible(&self, clause: Clause<'a>) -> &'a [Term<'a>] {
        let negative = clause
            .complements
            .iter()
            .filter(|complement| self.is_ordered && complement.negated().is_none());
        negative
            .max_by_key(|complement| complement.size)
            .map_or(clause.complements, std::slice::from_ref)
    }

    pub fn generate(&mut self, given: usize) -> Vec<usize> {
        let mut inferred = Vec::new();
        self.instances(given, &mut inferred);
        for other in self.active.clone() {
            self.resolvents(given, other, &mut inferred);
            self.superpositions(given, other, &mut inferred);
            if other != given {
                self.superpositions(other, given, &mut inferred);
            }
        }
        inferred
    }

    pub fn instances(&mut self, given: usize, inferred: &mut Vec<usize>) {
        let (clause, mut unifier) = (self.entries[given].clause, Unifier::new(self.budget));
        let bank = self.bank(&mut unifier, given);
        for &complement in self.eligible(clause) {
            let (is_negative, atom) = complement.signed();
            let sides =
                (is_negative && atom.head == Head::Eq).then(|| (atom.args[1], atom.args[2]));
            let partners = clause
                .complements
                .iter()
                .filter(|other| !is_negative && other.id > complement.id)
                .map(|&other| (complement, other));
            for (left, right) in sides.into_iter().chain(partners) {
                if unifier.unify((left, bank), (right, bank)) {
                    let complements = self.written(&mut unifier, others(clause, complement, bank));
                    inferred.extend(self.record_new(complements, instance, [given; 2]));
                }
                unifier.undo(0);
            }
        }
    }

    pub fn resolvents(&mut self, first: usize, second: usize, inferred: &mut Vec<usize>) {
        let mut unifier = Unifier::new(self.budget);
        let [(one, one_bank), (other, other_bank)] =
            [first, second].map(|at| (self.entries[at].clause, self.bank(&mut unifier, at)));
        let [lefts, rights] = [one, other].map(|clause| self.eligible(clause));
        for (&left, &right) in lefts
            .iter()
            .flat_map(|left| rights.iter().map(move |right| (left, right)))
        {
            let ((left_sign, left_atom), (right_sign, right_atom)) =
                (left.signed(), right.signed());
            for &swap in orientations(left_atom)
                .iter()
                .filter(|_| left_sign != right_sign)
            {
                if unifier.unify_atoms((left_atom, one_bank), (right_atom, other_bank), swap) {
                    let complements = self.written(
                        &mut unifier,
                        others(one, left, one_bank).chain(others(other, right, other_bank)),
                    );
                    inferred.extend(self.record_new(complements, resolve, [first, second]));
                }
                unifier.undo(0);
            }
        }
    }

    pub fn superpositions(&mut self, into: usize, from: usize, inferred: &mut Vec<usize>) {
        let (proofs, mut unifier) = (self.proofs, Unifier::new(self.budget));
        let [(target, target_bank), (source, source_bank)] =
            [into, from].map(|at| (self.entries[at].clause, self.bank(&mut unifier, at)));
        for &complement in self.eligible(source) {
            let Some(equation) = complement.negated().filter(|atom| atom.head == Head::Eq) else {
                continue;
            };
            let floors = [self.entries[into].floor, self.entries[from].floor];
            let places: Vec<Term<'a>> = self
                .eligible(target)
                .iter()
                .flat_map(|&literal| subterms(proofs, literal, floors[0]))
                .collect();
            for (left, right) in [
                (equation.args[1], equation.args[2]),
                (equation.args[2], equation.args[1]),
            ] {
                let is_upward = self.is_ordered && greater(proofs, right, left, floors[1]);
                for &place in places.iter().filter(|_| !is_upward) {
                    let unified = (left.is_var() || left.head == place.head)
                        && unifier.unify(
                            (equation.args[0], source_bank),
                            (proofs.sort_of(place), target_bank),
                        )
                        && unifier.unify((left, source_bank), (place, target_bank));
                    if unified && !self.budget.is_spent() {
                        let rest = target
                            .complements
                            .iter()
                            .map(|&complement| (complement, target_bank))
                            .chain(others(source, complement, source_bank));
                        let mut complements = self.written(
                            &mut unifier,
                            rest.chain([(left, source_bank), (right, source_bank)]),
                        );
                        let sides = complements.split_off(complements.len() - 2);
                        if sides[0] != sides[1]
                            && !(self.is_ordered && greater(proofs, sides[1], sides[0], self.floor))
                        {
                            complements[..target.complements.len()].iter_mut().for_each(
                                |complement| {
                                    *complement = proofs.replace(*complement, sides[0], sides[1])
                                },
                            );
                            inferred.extend(self.record_new(complements, superpose, [into, from]));
                        }
                    }
                    unifier.undo(0);
                }
            }
        }
    }
}
