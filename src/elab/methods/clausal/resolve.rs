//! Resolution: on one pivot between two clauses, and between one clause and many units.

use super::inference::{Inference, ProvedClause};
use super::subsumption::{Need, Rule, RuleSearch, Subsumption, Variant};
use crate::elab::search::{Placed, orientations};
use crate::kernel::{Proof, Term};

/// The first premise has the pivot as a literal, the second its negation.
struct Binary;

impl<'a> Rule<'a> for Binary {
    type Goal = ();
    /// The pivot.
    type Note = Placed<'a>;

    fn meet(
        state: &mut Subsumption<'_, 'a, Self>,
        need: Need<'a>,
        search: &mut RuleSearch<'a, Self>,
    ) -> bool {
        let (positive, atom) = need.complement.signed();
        positive == (need.owner == 1)
            && match state.notes.first().copied() {
                Some(pivot) => orientations(atom).iter().any(|&swap| {
                    search.attempt(state, |state, _| {
                        state.unifier.unify_atoms((atom, need.bank), pivot, swap)
                    })
                }),
                None => search.attempt(state, |state, _| {
                    state.notes.push((atom, need.bank));
                    true
                }),
            }
    }
}

pub(crate) fn resolve<'a>(inference: Inference<'_, 'a>) -> Option<Proof<'a>> {
    let proofs = inference.proofs;
    inference.pairs().find_map(|(positive, negative)| {
        let mut state = Subsumption::new(inference.assumptions, inference.budget, Binary);
        let [first, second] =
            [positive, negative].map(|premise| state.add(inference, premise, None));
        state.search()?;
        let Some(atom) = state
            .notes
            .first()
            .copied()
            .map(|pivot| state.unifier.resolve(pivot))
        else {
            return state.apply(proofs, first, |_, _, _| None);
        };
        let under_atom = state.apply(proofs, second, |_, _, need| {
            Some(proofs.orient(proofs.hypothesis(atom), need))
        })?;
        let negation = proofs.assume(&[atom], under_atom);
        let mut uses = 0;
        let direct = state.apply(proofs, first, |_, _, need| {
            uses += 1;
            Some(proofs.orient(negation, need))
        })?;
        if uses == 1
            && direct
                .premises
                .iter()
                .any(|premise| premise.address() == negation.address())
        {
            return Some(direct);
        }
        let by_cut = state.apply(proofs, first, |_, _, need| {
            Some(proofs.orient(proofs.hypothesis(negation.conclusion), need))
        })?;
        Some(proofs.have(negation, by_cut))
    })
}

/// The premises with one open complement each, and that complement.
struct Units<'a>(Vec<(ProvedClause<'a>, Term<'a>)>);

impl<'a> Rule<'a> for Units<'a> {
    type Goal = ();
    /// A complement of the main premise, and the unit that meets it.
    type Note = (Term<'a>, Variant<'a>);

    fn meet(
        state: &mut Subsumption<'_, 'a, Self>,
        need: Need<'a>,
        search: &mut RuleSearch<'a, Self>,
    ) -> bool {
        let (positive, atom) = need.complement.signed();
        search.budget.limit(0..state.rule.0.len()).any(|at| {
            let (premise, complement) = state.rule.0[at];
            let (unit_positive, unit_atom) = complement.signed();
            unit_positive != positive
                && unit_atom.head == atom.head
                && orientations(atom).iter().any(|&swap| {
                    search.attempt(state, |state, _| {
                        let unit = state.variant(premise);
                        state.notes.push((need.complement, unit));
                        state
                            .unifier
                            .unify_atoms((atom, need.bank), (unit_atom, unit.bank), swap)
                    })
                })
        })
    }
}

pub(crate) fn resolve_units<'a>(inference: Inference<'_, 'a>) -> Option<Proof<'a>> {
    let Inference {
        proofs, premises, ..
    } = inference;
    let open: Vec<Vec<Term<'a>>> = premises
        .iter()
        .map(|&premise| inference.open_complements(premise).collect())
        .collect();
    let main = (0..premises.len()).rev().max_by_key(|&at| open[at].len())?;
    let units = (0..premises.len())
        .filter(|&at| at != main && open[at].len() == 1)
        .map(|at| (premises[at], open[at][0]));
    let mut state = Subsumption::new(
        inference.assumptions,
        inference.budget,
        Units(units.collect()),
    );
    let main = state.add(inference, premises[main], None);
    state.search()?;
    let from_hypothesis =
        |state: &mut Subsumption<'_, 'a, Units<'a>>, unit: Variant<'a>, hypothesis: Term<'a>| {
            state.apply(proofs, unit, |_, _, wanted| {
                Some(proofs.orient(proofs.hypothesis(hypothesis), wanted))
            })
        };
    // A unit that supplies an atom goes around the main premise, and one that refutes an atom inside it.
    let mut suppliers = Vec::new();
    let refutation = state.apply(proofs, main, |state, complement, need| {
        let &(_, unit) = state.notes.iter().find(|(met, _)| *met == complement)?;
        let Some(atom) = need.negated() else {
            suppliers.push((unit, need));
            return Some(proofs.hypothesis(need));
        };
        Some(proofs.assume(&[atom], from_hypothesis(state, unit, atom)?))
    })?;
    suppliers
        .into_iter()
        .try_fold(refutation, |rest, (unit, atom)| {
            let negation = proofs.assume(&[atom], rest);
            Some(proofs.have(
                negation,
                from_hypothesis(&mut state, unit, negation.conclusion)?,
            ))
        })
}
