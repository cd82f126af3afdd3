//! Propositional refutations that the proof leaves out. A SAT solver finds the lemmas, and each
//! is then proved by propagation from the clauses that the solver names.

use super::{Lemma, propagate};
use crate::elab::context::Context;
use crate::elab::ir::Proof;
use crate::elab::known::Known;
use crate::logic::{Clause, Term};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use varisat::checker::{CheckedProofStep, CheckerData, ProofProcessor};
use varisat::{CnfFormula, ExtendFormula, Lit, Solver};

/// The search is given up after this many literals and hints in learnt clauses.
const MOST_LEARNT: usize = 30_000_000;

struct Learnt {
    id: u64,
    literals: Vec<Lit>,
    hints: Vec<u64>,
}

#[derive(Default)]
struct Recorder {
    /// The solver's id for each clause that it was given.
    given: Vec<u64>,
    learnt: Vec<Learnt>,
    size: usize,
}

impl ProofProcessor for Recorder {
    fn process_step(&mut self, step: &CheckedProofStep<'_>, data: CheckerData<'_, '_>) -> anyhow::Result<()> {
        match *step {
            CheckedProofStep::AddClause { id, .. }
            | CheckedProofStep::DuplicatedClause { id, .. }
            | CheckedProofStep::TautologicalClause { id, .. } => self.given.push(id),
            CheckedProofStep::AtClause { id, clause, propagations, .. } => {
                let own = |literal: &Lit| literal.map_var(|var| data.user_from_proof_var(var).unwrap_or(var));
                self.learnt.push(Learnt {
                    id,
                    literals: clause.iter().map(own).collect(),
                    hints: propagations.to_vec(),
                });
                self.size += clause.len() + propagations.len();
            }
            _ => {}
        }
        anyhow::ensure!(self.size < MOST_LEARNT, "over budget");
        Ok(())
    }
}

pub(in crate::elab) fn solve<'a>(
    context: &mut Context<'a>,
    known: &Known<'a>,
    lemmas: &[Lemma<'a>],
) -> Option<Proof<'a>> {
    if let Some(refutation) = propagate(context, known, lemmas) {
        return Some(refutation);
    }
    let proofs = context.proofs;
    let ground: Vec<Lemma<'a>> =
        lemmas.iter().copied().filter(|lemma| lemma.clause.vars.is_empty()).collect();
    let mut atoms: IndexSet<Term<'a>, FxBuildHasher> = IndexSet::default();
    let mut formula = CnfFormula::new();
    for lemma in &ground {
        // Known denials stay out of the solver's sight, and come back in every lemma.
        let literals = lemma.clause.denials.iter().filter(|&&denial| !known.contains(denial)).map(|denial| {
            let (positive, atom) = denial.signed();
            Lit::from_index(atoms.insert_full(atom).0, !positive)
        });
        formula.add_clause(&literals.collect::<Vec<_>>());
    }
    let mut recorder = Recorder::default();
    let mut solver = Solver::new();
    solver.add_proof_processor(&mut recorder);
    solver.add_formula(&formula);
    let satisfiable = solver.solve().ok()?;
    drop(solver);
    if satisfiable {
        if lemmas
            .iter()
            .all(|lemma| lemma.clause.denials.iter().all(|denial| denial.signed().1.args.is_empty()))
            && known.literals().len() == 0
            && !lemmas.is_empty()
        {
            context.complaint = Some("its premises are satisfiable as propositional clauses".to_owned());
        }
        return None;
    }

    let last = recorder.learnt.iter().position(|learnt| learnt.literals.is_empty())?;
    let mut needed = FxHashSet::from_iter([recorder.learnt[last].id]);
    for learnt in recorder.learnt[..=last].iter().rev() {
        if needed.contains(&learnt.id) {
            needed.extend(&learnt.hints);
        }
    }
    let mut by_id: FxHashMap<u64, Lemma<'a>> = recorder.given.iter().copied().zip(ground).collect();
    let cited = |learnt: &Learnt, by_id: &FxHashMap<u64, Lemma<'a>>| {
        learnt.hints.iter().filter_map(|id| by_id.get(id).copied()).collect::<Vec<_>>()
    };
    for learnt in recorder.learnt[..last].iter().filter(|learnt| needed.contains(&learnt.id)) {
        let denials = learnt.literals.iter().map(|literal| {
            if literal.is_positive() { proofs.not(atoms[literal.index()]) } else { atoms[literal.index()] }
        });
        let clause =
            Clause::new(proofs, denials.chain(known.literals().filter(|literal| literal.var_limit == 0)), 0);
        let refutation =
            propagate(context, &Known::new(clause.denials.iter().copied()), &cited(learnt, &by_id))?;
        let proof = context.lemma(context.conclude(clause, refutation));
        by_id.insert(learnt.id, Lemma { proof, clause, floor: 0 });
    }
    propagate(context, known, &cited(&recorder.learnt[last], &by_id))
}
