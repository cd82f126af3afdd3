//! The method Clausification: the conclusion is one of the clauses of a formula.
//!
//! ```text
//! premise      ! [X] : (p(X) => (q(X) & r(X)))
//! conclusion   ~p(Y) | r(Y)
//! ```
//!
//! The method assumes `p(Y)` and `~r(Y)`. It finds `X := Y` and the second part of the conjunction,
//! which leave only literals that the assumptions contradict.

use super::clausifier::Clausifier;
use crate::elab::methods::clausal::prove_by_refutation;
use crate::elab::methods::{Context, Goal, Outcome};
use crate::elab::search::Assumptions;
use crate::kernel::{Proof, Term};

pub(crate) fn by_clausification<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let refutation = Clausifier::for_goal(context, goal).refute_premises(inference.assumptions);
        context.conclude(refutation, "the conclusion among the clauses of a premise")
    })
}

impl<'a> Clausifier<'_, 'a> {
    /// Falsum from the assumptions and a premise, or the formula that one of the assumptions names.
    pub(super) fn refute_premises(&mut self, assumptions: &Assumptions<'a>) -> Option<Proof<'a>> {
        let proofs = self.context.proofs;
        let symbols = &self.context.extension.symbols;
        if symbols.aliases.is_empty() {
            return self.refute_with_cases(assumptions);
        }
        // The search expects one symbol for each quantifier and `$let`, so the assumptions lose
        // their aliases first.
        let restate = |literal: Term<'a>| {
            let given = proofs.hypothesis(literal);
            proofs.convert(given, symbols.without_aliases(literal))
        };
        let restated: Vec<Proof<'a>> = assumptions.literals().map(restate).collect();
        let assumptions = Assumptions::new(restated.iter().map(|proof| proof.conclusion));
        let mut refutation = self.refute_with_cases(&assumptions)?;
        for proof in restated {
            refutation = proofs.have(proof, refutation);
        }
        Some(refutation)
    }

    /// If it fails as it is, the names get their Boolean Skolem terms back.
    fn refute_with_cases(&mut self, assumptions: &Assumptions<'a>) -> Option<Proof<'a>> {
        if let Some(refutation) = self.refute_any_formula(assumptions) {
            return Some(refutation);
        }
        let proofs = self.context.proofs;
        let derived = self.with_skolem_arguments(assumptions);
        if derived.is_empty() {
            return None;
        }
        let further = derived.iter().map(|proof| proof.conclusion);
        let all = Assumptions::new(assumptions.literals().chain(further));
        let refutation = self.refute_any_formula(&all)?;
        Some(
            derived
                .into_iter()
                .fold(refutation, |rest, proof| proofs.have(proof, rest)),
        )
    }

    fn refute_any_formula(&mut self, assumptions: &Assumptions<'a>) -> Option<Proof<'a>> {
        let proofs = self.context.proofs;
        for premise in self.premises {
            if let Some(refutation) = self.refute_formula(assumptions, premise.proof) {
                return Some(refutation);
            }
        }
        // A clause of the definition of a name comes from the formula that is named.
        assumptions.literals().find_map(|name| {
            let named = self.unfolded(name)?;
            self.refute_formula(assumptions, proofs.convert(proofs.hypothesis(name), named))
        })
    }
}
