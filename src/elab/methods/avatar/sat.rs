//! Propositional refutations that the proof leaves out. A SAT solver refutes the ground premises,
//! and each clause that it learnt on the way is proved by propagation through its hints.
//!
//! ```text
//! premises    a | b       a | ~b       ~a | b       ~a | ~b
//! conclusion  $false
//! found       the lemma a, from the first two premises, and then a conflict in the other two
//! ```

use super::resolvents::{KeepLemma, Resolvents, ground_clause};
use super::trail_proof::refute_by_propagation;
use crate::elab::methods::clausal::{Inference, ProvedClause, prove_by_refutation, prove_clause};
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::elab::search::Assumptions;
use crate::kernel::{Proof, Term};
use crate::limits::clausal::SAT_RESTART_INTERVAL;
use crate::logic::Clause;
use crate::sat::{ClauseId, Derivation, Learnt, Literal, Solver};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// The position of an atom is the number of its variable in the solver.
type Atoms<'a> = IndexSet<Term<'a>, FxBuildHasher>;

pub(crate) fn by_sat_solver<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        solve(inference, &mut |proof| context.extension.facts.lemma(proof))
    })
}

/// Falsum from the assumptions and the ground premises. The lemmas are handed to `keep`.
pub(crate) fn solve<'a>(inference: Inference<'_, 'a>, keep: KeepLemma<'_, 'a>) -> Outcome<'a> {
    if let Some(refutation) = refute_by_propagation(inference) {
        return Ok(refutation);
    }
    let mut ground = inference.premises.to_vec();
    ground.retain(|premise| premise.clause.vars.is_empty());
    let mut derivation = Derivation::default();
    let mut solver = Solver::recording(&mut derivation);
    solver.set_restart_interval(SAT_RESTART_INTERVAL);
    let atoms = add_premises(&mut solver, &ground, inference.assumptions);
    let is_satisfiable = solver.solve().ok_or(Failure::OutOfBudget)?;
    drop(solver);
    if is_satisfiable {
        return Err(explain_model(inference, ground.len(), &atoms));
    }
    let premises = derivation.given().iter().copied().zip(ground);
    let replay = LemmaProver {
        inference,
        atoms,
        proved: premises.collect(),
        resolvents: Resolvents::default(),
    };
    let refutation = replay.prove_all(&derivation, keep);
    refutation.ok_or(Failure::NotFound(
        "a proof of each clause that the SAT solver learnt",
    ))
}

/// Gives the premises to the solver, without the literals that the assumptions make false.
fn add_premises<'a>(
    solver: &mut Solver<'_>,
    premises: &[ProvedClause<'a>],
    assumptions: &Assumptions<'a>,
) -> Atoms<'a> {
    let mut atoms = Atoms::default();
    let mut literals = Vec::new();
    for premise in premises {
        literals.clear();
        for &complement in premise.clause.complements {
            if !assumptions.contains(complement) {
                let (variable, _) = atoms.insert_full(complement.atom());
                literals.push(Literal::new(variable, !complement.is_positive()));
            }
        }
        solver.add_clause(&literals);
    }
    atoms
}

/// What it means that the ground premises have a model. It shows the step to be wrong only if
/// the solver has seen all there is to it: that propositional clauses are to give falsum.
fn explain_model(inference: Inference<'_, '_>, ground_count: usize, atoms: &Atoms<'_>) -> Failure {
    let is_propositional =
        ground_count == inference.premises.len() && atoms.iter().all(|atom| atom.args.is_empty());
    let concludes_falsum = inference.assumptions.literals().len() == 0;
    if is_propositional && concludes_falsum && ground_count > 0 {
        Failure::Satisfiable
    } else {
        Failure::of_search(inference.budget, "a propositional refutation")
    }
}

/// Proves the clauses that the solver has learnt.
struct LemmaProver<'i, 'a> {
    inference: Inference<'i, 'a>,
    atoms: Atoms<'a>,
    /// The premises, and the learnt clauses so far.
    proved: FxHashMap<ClauseId, ProvedClause<'a>>,
    resolvents: Resolvents<'a>,
}

impl<'a> LemmaProver<'_, 'a> {
    /// Proves the learnt clauses that the empty one rests on, and then falsum.
    fn prove_all(mut self, derivation: &Derivation, keep: KeepLemma<'_, 'a>) -> Option<Proof<'a>> {
        let proofs = self.inference.proofs;
        let mut lemmas = derivation.refutation()?;
        let empty = lemmas.pop()?;
        for learnt in lemmas {
            let clause = self.clause_of(learnt);
            let refutation = self.propagate_hints(&Assumptions::of(clause), learnt, keep)?;
            let lemma = keep(prove_clause(proofs, clause, refutation));
            self.proved
                .insert(learnt.id, ProvedClause::closed(lemma, clause));
        }
        self.propagate_hints(self.inference.assumptions, empty, keep)
    }

    /// The solver has not seen the assumptions, so a learnt clause holds only under those.
    fn clause_of(&self, learnt: &Learnt) -> Clause<'a> {
        let proofs = self.inference.proofs;
        let complements = learnt.literals.iter().map(|literal| {
            let atom = self.atoms[literal.variable()];
            if literal.is_positive() {
                proofs.not(atom)
            } else {
                atom
            }
        });
        let assumptions = self.inference.assumptions.literals();
        let ground_assumptions = assumptions.filter(|literal| literal.var_limit == 0);
        ground_clause(proofs, complements.chain(ground_assumptions))
    }

    /// Falsum from `assumptions`, by propagation through the hints of `learnt`.
    fn propagate_hints(
        &mut self,
        assumptions: &Assumptions<'a>,
        learnt: &Learnt,
        keep: KeepLemma<'_, 'a>,
    ) -> Option<Proof<'a>> {
        let hints = learnt.hints.iter().filter_map(|id| self.proved.get(id));
        let premises: Vec<ProvedClause<'a>> = hints.copied().collect();
        let inference = Inference {
            assumptions,
            premises: &premises,
            ..self.inference
        };
        self.resolvents.propagate(inference, keep)
    }
}
