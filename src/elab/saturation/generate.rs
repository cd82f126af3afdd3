//! Resolution, factoring, equality resolution and superposition with the given clause.

use super::order::greater;
use super::search::Search;
use crate::elab::clausal::{instance, resolve, superpose};
use crate::elab::ir::Proofs;
use crate::elab::unify::{Bank, Placed, orientations};
use crate::logic::{Clause, Head, Term};

/// The denials to infer on: that of the largest negative literal if there is one, else all.
fn eligible<'a>(clause: Clause<'a>) -> &'a [Term<'a>] {
    let negative = clause.denials.iter().filter(|denial| denial.negated().is_none());
    negative.max_by_key(|denial| denial.size).map_or(clause.denials, std::slice::from_ref)
}

fn others<'a>(clause: Clause<'a>, except: Term<'a>, bank: Bank) -> impl Iterator<Item = Placed<'a>> {
    clause.denials.iter().filter(move |&&denial| denial != except).map(move |&denial| (denial, bank))
}

/// The distinct terms inside a literal, other than sorts and variables numbered from `floor`.
pub(super) fn subterms<'a>(proofs: &Proofs<'a>, literal: Term<'a>, floor: u32) -> Vec<Term<'a>> {
    let mut found = Vec::new();
    for &arg in literal.signed().1.args {
        arg.visit(&mut |term| {
            let counts = !(term.is_var() && term.var_limit > floor) && proofs.sort_of(term).head != Head::Set;
            found.extend(counts.then_some(term));
            counts
        });
    }
    proofs.spend(found.len());
    found.sort_unstable_by_key(|term| term.id);
    found.dedup();
    found
}

impl<'a> Search<'a> {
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

    fn instances(&mut self, given: usize, inferred: &mut Vec<usize>) {
        let (clause, mut unifier) = (self.entries[given].clause, self.unifier());
        let bank = self.bank(&mut unifier, given);
        for &denial in eligible(clause) {
            let (is_negative, atom) = denial.signed();
            let sides = (is_negative && atom.head == Head::Eq).then(|| (atom.args[1], atom.args[2]));
            let partners = clause
                .denials
                .iter()
                .filter(|other| !is_negative && other.id > denial.id)
                .map(|&other| (denial, other));
            for (left, right) in sides.into_iter().chain(partners) {
                if unifier.unify((left, bank), (right, bank)) {
                    let denials = self.written(&mut unifier, others(clause, denial, bank));
                    inferred.extend(self.record_new(denials, instance, [given; 2]));
                }
                unifier.undo(0);
            }
        }
    }

    fn resolvents(&mut self, first: usize, second: usize, inferred: &mut Vec<usize>) {
        let mut unifier = self.unifier();
        let [(one, one_bank), (other, other_bank)] =
            [first, second].map(|at| (self.entries[at].clause, self.bank(&mut unifier, at)));
        for (&left, &right) in
            eligible(one).iter().flat_map(|left| eligible(other).iter().map(move |right| (left, right)))
        {
            let ((left_sign, left_atom), (right_sign, right_atom)) = (left.signed(), right.signed());
            for &swap in orientations(left_atom).iter().filter(|_| left_sign != right_sign) {
                if unifier.unify_atoms((left_atom, one_bank), (right_atom, other_bank), swap) {
                    let denials = self.written(
                        &mut unifier,
                        others(one, left, one_bank).chain(others(other, right, other_bank)),
                    );
                    inferred.extend(self.record_new(denials, resolve, [first, second]));
                }
                unifier.undo(0);
            }
        }
    }

    fn superpositions(&mut self, into: usize, from: usize, inferred: &mut Vec<usize>) {
        let (proofs, mut unifier) = (self.proofs, self.unifier());
        let [(target, target_bank), (source, source_bank)] =
            [into, from].map(|at| (self.entries[at].clause, self.bank(&mut unifier, at)));
        for &denial in eligible(source) {
            let Some(equation) = denial.negated().filter(|atom| atom.head == Head::Eq) else { continue };
            let floors = [self.entries[into].floor, self.entries[from].floor];
            let places: Vec<Term<'a>> =
                eligible(target).iter().flat_map(|&literal| subterms(proofs, literal, floors[0])).collect();
            for (left, right) in [(equation.args[1], equation.args[2]), (equation.args[2], equation.args[1])]
            {
                for &place in places.iter().filter(|_| !greater(proofs, right, left, floors[1])) {
                    let unified = (left.is_var() || left.head == place.head)
                        && unifier
                            .unify((equation.args[0], source_bank), (proofs.sort_of(place), target_bank))
                        && unifier.unify((left, source_bank), (place, target_bank));
                    if unified && !unifier.out_of_budget() {
                        let rest = target.denials.iter().map(|&denial| (denial, target_bank)).chain(others(
                            source,
                            denial,
                            source_bank,
                        ));
                        let mut denials = self
                            .written(&mut unifier, rest.chain([(left, source_bank), (right, source_bank)]));
                        let sides = denials.split_off(denials.len() - 2);
                        if sides[0] != sides[1] && !greater(proofs, sides[1], sides[0], self.floor) {
                            denials[..target.denials.len()]
                                .iter_mut()
                                .for_each(|denial| *denial = proofs.replace(*denial, sides[0], sides[1]));
                            inferred.extend(self.record_new(denials, superpose, [into, from]));
                        }
                    }
                    unifier.undo(0);
                }
            }
        }
    }
}
