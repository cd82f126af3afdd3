//! Simplification by the active clauses: rewriting, cutting literals with units, and subsumption.

use super::generate::subterms;
use super::order::greater;
use super::search::Search;
use crate::elab::clausal::{instance, resolve, superpose};
use crate::elab::known::Known;
use crate::elab::unify::{Bank, RIGID, Unifier, orientations};
use crate::logic::{Head, Term};
use crate::stack::deeper;

impl<'a> Search<'a> {
    /// The entry that the clause simplifies to, or none if it is redundant.
    pub fn simplify(&mut self, mut at: usize) -> Option<usize> {
        if self.entries[at].floor != self.floor {
            let mut unifier = self.unifier();
            let bank = self.bank(&mut unifier, at);
            let renamed = self
                .written(&mut unifier, self.entries[at].clause.denials.iter().map(|&denial| (denial, bank)));
            at = self.record(renamed, instance, [at; 2]);
        }
        while self.proofs.work() <= self.deadline {
            let known = Known::new(self.entries[at].clause.denials.iter().copied());
            if known.contradiction(self.proofs).is_some() {
                return None;
            }
            match self.cut(at).or_else(|| self.rewrite(at)) {
                Some(simpler) => at = simpler,
                None => return (!self.is_subsumed(&known)).then_some(at),
            }
        }
        None
    }

    fn units(&self) -> impl Iterator<Item = (usize, Term<'a>)> {
        self.active.iter().filter_map(|&at| {
            if let [denial] = *self.entries[at].clause.denials { Some((at, denial)) } else { None }
        })
    }

    /// Drops a literal that is a trivial disequation, or that a unit refutes.
    fn cut(&mut self, at: usize) -> Option<usize> {
        let denials = self.entries[at].clause.denials;
        let mut unifier = self.unifier();
        let bank = unifier.bank(self.floor, self.floor);
        let (position, unit) = denials.iter().enumerate().find_map(|(position, denial)| {
            let (sign, atom) = denial.signed();
            if denial.head == Head::Eq && denial.args[1] == denial.args[2] {
                return Some((position, at));
            }
            let refutes = |&(_, unit): &(usize, Term<'a>)| {
                unit.signed().0 != sign
                    && orientations(atom).iter().any(|&swap| {
                        unifier.undo(0);
                        unifier.unify_atoms((unit.signed().1, bank), (atom, RIGID), swap)
                    })
            };
            self.units().find(refutes).map(|(unit, _)| (position, unit))
        })?;
        let rest = [&denials[..position], &denials[position + 1..]].concat();
        Some(self.record(rest, if unit == at { instance } else { resolve }, [at, unit]))
    }

    /// Rewrites with a unit equation, to something smaller.
    fn rewrite(&mut self, at: usize) -> Option<usize> {
        let (proofs, denials) = (self.proofs, self.entries[at].clause.denials);
        let equations: Vec<(usize, Term<'a>)> = self
            .units()
            .filter_map(|(unit, denial)| Some((unit, denial.negated()?)))
            .filter(|(_, atom)| atom.head == Head::Eq)
            .collect();
        equations.first()?;
        let mut unifier = self.unifier();
        let bank = unifier.bank(self.floor, self.floor);
        let (unit, from, to) =
            denials.iter().flat_map(|&denial| subterms(proofs, denial, self.floor)).find_map(|place| {
                proofs.spend(equations.len() / 4);
                equations.iter().flat_map(|&equation| [(equation, 1), (equation, 2)]).find_map(
                    |((unit, equation), side)| {
                        unifier.undo(0);
                        let matches = equation.args[side].head == place.head
                            && unifier.unify((equation.args[side], bank), (place, RIGID));
                        let result = matches.then(|| unifier.resolve((equation.args[3 - side], bank)))?;
                        let mut is_determined = true;
                        result.visit(&mut |term| {
                            is_determined &= term.head != Head::Inhabitant;
                            is_determined
                        });
                        (is_determined && greater(proofs, place, result, self.floor))
                            .then_some((unit, place, result))
                    },
                )
            })?;
        Some(self.record(
            denials.iter().map(|&denial| proofs.replace(denial, from, to)).collect(),
            superpose,
            [at, unit],
        ))
    }

    fn is_subsumed(&self, known: &Known<'a>) -> bool {
        let mut unifier = self.unifier();
        let bank = unifier.bank(self.floor, self.floor);
        let mut general = self.active.iter().map(|&at| self.entries[at].clause.denials);
        general.any(|denials| {
            denials.len() <= known.literals().len() && subsumes(&mut unifier, bank, denials, known)
        })
    }
}

fn subsumes<'a>(unifier: &mut Unifier<'a>, bank: Bank, denials: &[Term<'a>], known: &Known<'a>) -> bool {
    let Some((&first, rest)) = denials.split_first() else { return true };
    let mark = unifier.mark();
    !unifier.out_of_budget()
        && known.like(first).any(|literal| {
            orientations(first.signed().1).iter().any(|&swap| {
                let fits = unifier.unify_atoms((first.signed().1, bank), (literal.signed().1, RIGID), swap)
                    && deeper(|| subsumes(unifier, bank, rest, known));
                unifier.undo(mark);
                fits
            })
        })
}
