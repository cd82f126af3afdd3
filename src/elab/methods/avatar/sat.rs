//! Propositional refutations that the proof leaves out. A SAT solver finds the lemmas, and each
//! is then proved by propagation from the clauses that the solver names.

use super::propagate::propagate;
use super::resolvents::{Keep, Resolvents};
use crate::elab::methods::clausal::{Inference, ProvedClause, prove_clause};
use crate::elab::search::{Assumptions, MOST_LEARNT};
use crate::kernel::{Clause, Proof, Term};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use varisat::checker::{CheckedProofStep, CheckerData, ProofProcessor};
use varisat::config::SolverConfigUpdate;
use varisat::{CnfFormula, ExtendFormula, Lit, Solver};

/// In conflicts. Rare restarts give shorter refutations.
const RESTART_INTERVAL: u64 = 2048;

#[derive(PartialEq, Eq)]
pub(crate) enum Unrefuted {
    /// The step is purely propositional, so it is wrong.
    Satisfiable,
    GaveUp,
}

struct Learnt {
    id: u64,
    literals: Vec<Lit>,
    hints: Vec<u64>,
}

/// Keeps what the solver learns, and stops it when that is too much.
#[derive(Default)]
pub(crate) struct Recorder {
    /// The solver's id for each clause that it was given.
    given: Vec<u64>,
    learnt: Vec<Learnt>,
    size: usize,
}

impl ProofProcessor for Recorder {
    fn process_step(
        &mut self,
        step: &CheckedProofStep<'_>,
        data: CheckerData<'_, '_>,
    ) -> anyhow::Result<()> {
        match *step {
            CheckedProofStep::AddClause { id, .. }
            | CheckedProofStep::DuplicatedClause { id, .. }
            | CheckedProofStep::TautologicalClause { id, .. } => self.given.push(id),
            CheckedProofStep::AtClause {
                id,
                clause,
                propagations,
                ..
            } => {
                let own = |literal: &Lit| {
                    literal.map_var(|var| data.user_from_proof_var(var).unwrap_or(var))
                };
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

pub(crate) fn solve<'a>(
    inference: Inference<'_, 'a>,
    keep: Keep<'_, 'a>,
) -> Result<Proof<'a>, Unrefuted> {
    if let Some(refutation) = propagate(inference) {
        return Ok(refutation);
    }
    let Inference {
        assumptions,
        premises,
        ..
    } = inference;
    let ground: Vec<ProvedClause<'a>> = premises
        .iter()
        .copied()
        .filter(|premise| premise.clause.vars.is_empty())
        .collect();
    let mut atoms: IndexSet<Term<'a>, FxBuildHasher> = IndexSet::default();
    let mut formula = CnfFormula::new();
    for premise in &ground {
        // Assumptions stay out of the solver's sight, and come back in every lemma.
        let open = premise
            .clause
            .complements
            .iter()
            .filter(|&&complement| !assumptions.contains(complement));
        let literals = open.map(|complement| {
            let (positive, atom) = complement.signed();
            Lit::from_index(atoms.insert_full(atom).0, !positive)
        });
        formula.add_clause(&literals.collect::<Vec<_>>());
    }
    let mut recorder = Recorder::default();
    let mut solver = Solver::new();
    let config = SolverConfigUpdate {
        luby_restart_interval_scale: Some(RESTART_INTERVAL),
        ..SolverConfigUpdate::new()
    };
    solver.config(&config).map_err(|_| Unrefuted::GaveUp)?;
    solver.add_proof_processor(&mut recorder);
    solver.add_formula(&formula);
    let is_satisfiable = solver.solve().map_err(|_| Unrefuted::GaveUp)?;
    drop(solver);
    if is_satisfiable {
        let is_propositional =
            ground.len() == premises.len() && atoms.iter().all(|atom| atom.args.is_empty());
        let is_wrong =
            is_propositional && assumptions.literals().len() == 0 && !premises.is_empty();
        return Err(if is_wrong {
            Unrefuted::Satisfiable
        } else {
            Unrefuted::GaveUp
        });
    }
    replay(
        Inference {
            premises: &ground,
            ..inference
        },
        &recorder,
        &atoms,
        keep,
    )
    .ok_or(Unrefuted::GaveUp)
}

/// Proves the learnt clauses that the empty one rests on, and then that one.
fn replay<'a>(
    inference: Inference<'_, 'a>,
    recorder: &Recorder,
    atoms: &IndexSet<Term<'a>, FxBuildHasher>,
    keep: Keep<'_, 'a>,
) -> Option<Proof<'a>> {
    let proofs = inference.proofs;
    let last = recorder
        .learnt
        .iter()
        .position(|learnt| learnt.literals.is_empty())?;
    let mut needed = FxHashSet::from_iter([recorder.learnt[last].id]);
    for learnt in recorder.learnt[..=last].iter().rev() {
        if needed.contains(&learnt.id) {
            needed.extend(&learnt.hints);
        }
    }
    let mut by_id: FxHashMap<u64, ProvedClause<'a>> = recorder
        .given
        .iter()
        .copied()
        .zip(inference.premises.iter().copied())
        .collect();
    let mut resolvents = Resolvents::default();
    let mut from_hints = |assumptions: &Assumptions<'a>,
                          learnt: &Learnt,
                          by_id: &FxHashMap<u64, _>,
                          keep: Keep<'_, 'a>| {
        let premises: Vec<_> = learnt
            .hints
            .iter()
            .filter_map(|id| by_id.get(id).copied())
            .collect();
        resolvents.propagate(
            Inference {
                assumptions,
                premises: &premises,
                ..inference
            },
            keep,
        )
    };
    for learnt in recorder.learnt[..last]
        .iter()
        .filter(|learnt| needed.contains(&learnt.id))
    {
        let complements = learnt.literals.iter().map(|literal| {
            if literal.is_positive() {
                proofs.not(atoms[literal.index()])
            } else {
                atoms[literal.index()]
            }
        });
        let ground_assumptions = inference
            .assumptions
            .literals()
            .filter(|literal| literal.var_limit == 0);
        let clause = Clause::new(proofs, complements.chain(ground_assumptions), u32::MAX);
        let refutation = from_hints(&Assumptions::of(clause), learnt, &by_id, keep)?;
        by_id.insert(
            learnt.id,
            ProvedClause::closed(keep(prove_clause(proofs, clause, refutation)), clause),
        );
    }
    from_hints(inference.assumptions, &recorder.learnt[last], &by_id, keep)
}
