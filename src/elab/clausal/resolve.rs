//! Resolution: on one pivot between two clauses, and between one clause and many units.

use super::Lemma;
use super::cover::{Cover, Escape, Need, Use, open_denials, pairs};
use crate::elab::context::Context;
use crate::elab::ir::Proof;
use crate::elab::known::Known;
use crate::elab::unify::{Placed, orientations};
use crate::logic::Term;

/// The atom that is resolved on. The first premise has it as a literal, the second its negation.
struct Pivot<'a>(Option<Placed<'a>>);

impl<'a> Escape<'a> for Pivot<'a> {
    fn meet(&mut self, cover: &mut Cover<'_, 'a>, need: Need<'a>, next: usize) -> bool {
        let (positive, atom) = need.denial.signed();
        if positive != (need.owner == 1) {
            return false;
        }
        let Some(pivot) = self.0 else {
            self.0 = Some((atom, need.bank));
            let solved = cover.solve(self, next);
            self.0 = self.0.filter(|_| solved);
            return solved;
        };
        meet_atom(self, cover, (atom, need.bank), pivot, next)
    }
}

fn meet_atom<'a>(
    escape: &mut impl Escape<'a>,
    cover: &mut Cover<'_, 'a>,
    atom: Placed<'a>,
    other: Placed<'a>,
    next: usize,
) -> bool {
    let mark = cover.unifier.mark();
    orientations(atom.0).iter().any(|&swap| {
        let solved = cover.unifier.unify_atoms(atom, other, swap) && cover.solve(escape, next);
        if !solved {
            cover.unifier.undo(mark);
        }
        solved
    })
}

pub(in crate::elab) fn resolve<'a>(
    context: &mut Context<'a>,
    known: &Known<'a>,
    lemmas: &[Lemma<'a>],
) -> Option<Proof<'a>> {
    let proofs = context.proofs;
    pairs(lemmas).take_while(|_| !context.out_of_budget()).find_map(|(positive, negative)| {
        let mut cover = Cover::new(context, known);
        cover.add(positive, None);
        cover.add(negative, None);
        let mut pivot = Pivot(None);
        cover.search(&mut pivot).then_some(())?;
        let (first, second) = (cover.uses[0], cover.uses[1]);
        let Some(atom) = pivot.0.map(|atom| cover.unifier.resolve(atom)) else {
            return cover.apply(first, |_, _, _| None);
        };
        let under_atom =
            cover.apply(second, |_, _, need| Some(proofs.orient(proofs.hypothesis(atom), need)))?;
        let negation = proofs.assume(&[atom], under_atom);
        let mut uses = 0;
        let direct = cover.apply(first, |_, _, need| {
            uses += 1;
            Some(proofs.orient(negation, need))
        })?;
        if uses == 1 && direct.premises.iter().any(|premise| premise.address() == negation.address()) {
            return Some(direct);
        }
        let by_cut = cover
            .apply(first, |_, _, need| Some(proofs.orient(proofs.hypothesis(negation.conclusion), need)))?;
        Some(proofs.have(negation, by_cut))
    })
}

/// Premises with one open denial each, and the uses made of them so far.
struct Units<'a> {
    available: Vec<(Lemma<'a>, Term<'a>)>,
    used: Vec<(Term<'a>, Use<'a>)>,
}

impl<'a> Escape<'a> for Units<'a> {
    fn meet(&mut self, cover: &mut Cover<'_, 'a>, need: Need<'a>, next: usize) -> bool {
        let (positive, atom) = need.denial.signed();
        (0..self.available.len()).any(|at| {
            let (lemma, denial) = self.available[at];
            let (unit_positive, unit_atom) = denial.signed();
            if unit_positive == positive || unit_atom.head != atom.head {
                return false;
            }
            let unit = cover.place(lemma);
            self.used.push((need.denial, unit));
            let solved = meet_atom(self, cover, (atom, need.bank), (unit_atom, unit.bank), next);
            if !solved {
                self.used.pop();
            }
            solved
        })
    }
}

pub(in crate::elab) fn resolve_units<'a>(
    context: &mut Context<'a>,
    known: &Known<'a>,
    lemmas: &[Lemma<'a>],
) -> Option<Proof<'a>> {
    let proofs = context.proofs;
    let open: Vec<Vec<Term<'a>>> = lemmas.iter().map(|&lemma| open_denials(known, lemma).collect()).collect();
    let main = (0..lemmas.len()).rev().max_by_key(|&at| open[at].len())?;
    let available =
        (0..lemmas.len()).filter(|&at| at != main && open[at].len() == 1).map(|at| (lemmas[at], open[at][0]));
    let mut units = Units { available: available.collect(), used: Vec::new() };
    let mut cover = Cover::new(context, known);
    cover.add(lemmas[main], None);
    cover.search(&mut units).then_some(())?;
    // A unit that supplies an atom goes around the main premise, and one that refutes an atom inside it.
    let mut suppliers = Vec::new();
    let refutation = cover.apply(cover.uses[0], |cover, denial, need| {
        let &(_, unit) = units.used.iter().find(|(met, ..)| *met == denial)?;
        let Some(atom) = need.negated() else {
            suppliers.push((unit, need));
            return Some(proofs.hypothesis(need));
        };
        Some(proofs.assume(
            &[atom],
            cover.apply(unit, |_, _, wanted| Some(proofs.orient(proofs.hypothesis(atom), wanted)))?,
        ))
    })?;
    suppliers.into_iter().try_fold(refutation, |rest, (unit, atom)| {
        let negation = proofs.assume(&[atom], rest);
        Some(proofs.have(
            negation,
            cover.apply(unit, |_, _, wanted| {
                Some(proofs.orient(proofs.hypothesis(negation.conclusion), wanted))
            })?,
        ))
    })
}
