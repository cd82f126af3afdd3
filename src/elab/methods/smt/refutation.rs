//! Makes the proof of falsum, once the clauses are known to be unsatisfiable.
//!
//! The clauses are first refuted as hypotheses. Only those that this refutation uses are then
//! proved.

use super::lemmas::{Lemmas, Reason};
use crate::elab::methods::avatar;
use crate::elab::methods::clausal::{Inference, ProvedClause, prove_clause};
use crate::elab::search::Assumptions;
use crate::kernel::{Proof, Rule, Term};
use rustc_hash::FxHashSet;

/// It has a budget of its own, so that what the search has cost cannot make it fail.
pub(super) fn refutation<'a>(lemmas: &mut Lemmas<'_, 'a>) -> Option<Proof<'a>> {
    let proofs = lemmas.proofs;
    lemmas.normaliser.ring.budget = lemmas.budget().renewed();
    let propositional = propositional_refutation(lemmas)?;
    let used = hypotheses_of(propositional);

    let mut proved = Vec::new();
    for (statement, (clause, reason)) in &lemmas.clauses {
        if !used.contains(statement) {
            continue;
        }
        let falsum = match reason {
            Reason::Refutation(proof) | Reason::Conflict(proof) => *proof,
            Reason::Farkas(certificate) => lemmas.normaliser.farkas(certificate)?,
        };
        proved.push(prove_clause(proofs, *clause, falsum));
    }
    let statements: Vec<Term<'a>> = proved.iter().map(|proof| proof.conclusion).collect();
    Some(proofs.apply(proofs.assume(&statements, propositional), &proved))
}

/// Falsum from the clauses as hypotheses, with a cut for each clause that the SAT solver learns.
fn propositional_refutation<'a>(lemmas: &Lemmas<'_, 'a>) -> Option<Proof<'a>> {
    let proofs = lemmas.proofs;
    let mut premises = Vec::with_capacity(lemmas.count());
    for (&statement, &(clause, _)) in &lemmas.clauses {
        premises.push(ProvedClause::closed(proofs.hypothesis(statement), clause));
    }
    let inference = Inference {
        proofs,
        assumptions: &Assumptions::new([]),
        premises: &premises,
        budget: lemmas.budget(),
    };
    let mut learnt = Vec::new();
    let mut keep = |proof: Proof<'a>| {
        learnt.push(proof);
        proofs.hypothesis(proof.conclusion)
    };
    let mut falsum = avatar::solve(inference, &mut keep).ok()?;
    for clause in learnt.into_iter().rev() {
        falsum = proofs.have(clause, falsum);
    }
    Some(falsum)
}

fn hypotheses_of<'a>(proof: Proof<'a>) -> FxHashSet<Term<'a>> {
    let mut hypotheses = FxHashSet::default();
    proof.visit(&mut |node| {
        if node.rule == Rule::Hypothesis {
            hypotheses.insert(node.conclusion);
        }
    });
    hypotheses
}
