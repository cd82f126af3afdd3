//! Propositional refutations that the proof leaves out. A SAT solver finds the lemmas, and each
//! is then proved by propagation from the clauses that the solver names.

use super::propagate::propagate;
use super::resolvents::{Keep, Resolvents};
use crate::elab::methods::clausal::{Inference, ProvedClause, prove_clause};
use crate::elab::search::Assumptions;
use crate::kernel::{Proof, Term};
use crate::limits::clausal::SAT_RESTART_INTERVAL;
use crate::logic::Clause;
use crate::sat::{ClauseId, Derivation, Learnt, Literal, Solver};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

#[derive(PartialEq, Eq)]
pub(crate) enum Unrefuted {
    /// The step is purely propositional, so it is wrong.
    Satisfiable,
    GaveUp,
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
    let mut derivation = Derivation::default();
    let mut solver = Solver::recording(&mut derivation);
    solver.set_restart_interval(SAT_RESTART_INTERVAL);
    for premise in &ground {
        // Assumptions stay out of the solver's sight, and come back in every lemma.
        let open = premise
            .clause
            .complements
            .iter()
            .filter(|&&complement| !assumptions.contains(complement));
        let literals = open.map(|complement| {
            let (positive, atom) = complement.signed();
            Literal::new(atoms.insert_full(atom).0, !positive)
        });
        solver.add_clause(&literals.collect::<Vec<_>>());
    }
    let is_satisfiable = solver.solve().ok_or(Unrefuted::GaveUp)?;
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
        &derivation,
        &atoms,
        keep,
    )
    .ok_or(Unrefuted::GaveUp)
}

/// Proves the learnt clauses that the empty one rests on, and then that one.
fn replay<'a>(
    inference: Inference<'_, 'a>,
    derivation: &Derivation,
    atoms: &IndexSet<Term<'a>, FxBuildHasher>,
    keep: Keep<'_, 'a>,
) -> Option<Proof<'a>> {
    let proofs = inference.proofs;
    let mut lemmas = derivation.refutation()?;
    let empty = lemmas.pop()?;
    let mut by_id: FxHashMap<ClauseId, ProvedClause<'a>> = derivation
        .given()
        .iter()
        .copied()
        .zip(inference.premises.iter().copied())
        .collect();
    let mut resolvents = Resolvents::default();
    let mut from_hints = |assumptions: &Assumptions<'a>,
                          learnt: &Learnt,
                          by_id: &FxHashMap<ClauseId, _>,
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
    for learnt in lemmas {
        let complements = learnt.literals.iter().map(|literal| {
            if literal.is_positive() {
                proofs.not(atoms[literal.variable()])
            } else {
                atoms[literal.variable()]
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
    from_hints(inference.assumptions, empty, &by_id, keep)
}
