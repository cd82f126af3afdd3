//! Simplification by the active clauses: rewriting, cutting literals with units, and subsumption.

use super::clause_set::ClauseSet;
use super::generate::subterms;
use super::order::greater;
use crate::elab::methods::clausal::{instance, resolve, subsumes, superpose};
use crate::elab::search::{Assumptions, RIGID, Unifier, orientations};
use crate::kernel::{Head, Term};

impl<'a> ClauseSet<'a> {
    /// The entry that the clause simplifies to, or none if it is redundant.
    pub fn simplify(&mut self, mut at: usize) -> Option<usize> {
        at = self.renamed(at);
        // Each round goes through the active clauses.
        while self.budget.charge(1 + self.active.len() / 2).is_some() {
            let assumptions = Assumptions::of(self.entries[at].clause);
            self.budget.charge(4 * assumptions.literals().len());
            if assumptions.contradiction(self.proofs).is_some() {
                return None;
            }
            match self.cut(at).or_else(|| self.rewrite(at)) {
                Some(simpler) => at = simpler,
                None => return (!self.is_subsumed(&assumptions)).then_some(at),
            }
        }
        None
    }

    /// The same clause, with the variables of an inferred one.
    pub fn renamed(&mut self, at: usize) -> usize {
        if self.entries[at].floor == self.floor {
            return at;
        }
        let mut unifier = Unifier::new(self.budget);
        let bank = self.bank(&mut unifier, at);
        let renamed = self.written(
            &mut unifier,
            self.entries[at]
                .clause
                .complements
                .iter()
                .map(|&complement| (complement, bank)),
        );
        self.record(renamed, instance, [at; 2])
    }

    fn units(&self) -> impl Iterator<Item = (usize, Term<'a>)> {
        self.active.iter().filter_map(|&at| {
            if let [complement] = *self.entries[at].clause.complements {
                Some((at, complement))
            } else {
                None
            }
        })
    }

    /// Drops a literal that is a trivial disequation, or that a unit refutes.
    pub fn cut(&mut self, at: usize) -> Option<usize> {
        let complements = self.entries[at].clause.complements;
        let mut unifier = Unifier::new(self.budget);
        let bank = unifier.bank(self.floor, self.floor);
        let units: Vec<(usize, Term<'a>)> = self.units().collect();
        self.budget.charge(units.len() * complements.len() / 2)?;
        let (position, unit) =
            complements
                .iter()
                .enumerate()
                .find_map(|(position, complement)| {
                    let (sign, atom) = complement.signed();
                    if complement.head == Head::Eq && complement.args[1] == complement.args[2] {
                        return Some((position, at));
                    }
                    let refutes = |&(_, unit): &(usize, Term<'a>)| {
                        unit.is_positive() != sign
                            && orientations(atom).iter().any(|&swap| {
                                unifier.undo(0);
                                unifier.unify_atoms((unit.atom(), bank), (atom, RIGID), swap)
                            })
                    };
                    units
                        .iter()
                        .copied()
                        .find(refutes)
                        .map(|(unit, _)| (position, unit))
                })?;
        let rest = [&complements[..position], &complements[position + 1..]].concat();
        Some(self.record(
            rest,
            if unit == at { instance } else { resolve },
            [at, unit],
        ))
    }

    /// Rewrites with a unit equation, to something smaller.
    fn rewrite(&mut self, at: usize) -> Option<usize> {
        let (proofs, complements) = (self.proofs, self.entries[at].clause.complements);
        let equations: Vec<(usize, Term<'a>)> = self
            .units()
            .filter_map(|(unit, complement)| Some((unit, complement.negated()?)))
            .filter(|(_, atom)| atom.head == Head::Eq)
            .collect();
        equations.first()?;
        let mut unifier = Unifier::new(self.budget);
        let bank = unifier.bank(self.floor, self.floor);
        let (unit, from, to) = complements
            .iter()
            .flat_map(|&complement| subterms(proofs, complement, self.floor))
            .find_map(|place| {
                proofs.spend(equations.len() / 4);
                equations
                    .iter()
                    .flat_map(|&equation| [(equation, 1), (equation, 2)])
                    .find_map(|((unit, equation), side)| {
                        unifier.undo(0);
                        let matches = equation.args[side].head == place.head
                            && unifier.unify((equation.args[side], bank), (place, RIGID));
                        let result =
                            matches.then(|| unifier.resolve((equation.args[3 - side], bank)))?;
                        let mut is_determined = true;
                        result.visit(&mut |term| {
                            is_determined &= term.head != Head::Inhabitant;
                            is_determined
                        });
                        (is_determined && greater(proofs, place, result, self.floor))
                            .then_some((unit, place, result))
                    })
            })?;
        Some(
            self.record(
                complements
                    .iter()
                    .map(|&complement| proofs.replace(complement, from, to))
                    .collect(),
                superpose,
                [at, unit],
            ),
        )
    }

    fn is_subsumed(&self, assumptions: &Assumptions<'a>) -> bool {
        let mut general = self
            .active
            .iter()
            .map(|&at| self.entries[at].clause.complements);
        general.any(|complements| {
            complements.len() <= assumptions.literals().len()
                && subsumes(complements, self.floor, assumptions, self.budget)
        })
    }
}
