//! The method Conjunct: a clause from a formula that is in conjunctive form already.
//!
//! ```text
//! premise      ! [X] : ((p(X) | q(X)) & (p(X) | r(X)))
//! conclusion   r(Y) | p(Y)
//! ```
//!
//! The conjuncts may be many and much alike, which makes the search of Clausification backtrack a
//! lot. So this first finds the one that subsumes the conclusion, and clausifies only
//! `! [X] : (p(X) | r(X))`.

use super::clausifier::Clausifier;
use crate::elab::methods::clausal::{Inference, prove_by_refutation, subsumes};
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::elab::search::Variables;
use crate::kernel::{Head, Proof, Term};

pub(crate) fn by_conjunct<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let proofs = context.proofs;
        let premise = goal.premises.first().ok_or(Failure::Needs("a premise"))?;
        let conjunct = subsuming_conjunct(inference, context.variables, premise.proof);
        let sought = "a conjunct of the premise that subsumes the conclusion";
        let conjunct = context.conclude(conjunct, sought)?;

        let given = proofs.hypothesis(conjunct.conclusion);
        let refutation =
            Clausifier::for_goal(context, goal).refute_formula(inference.assumptions, given);
        let sought = "the instance of the conjunct that gives the conclusion";
        Ok(proofs.have(conjunct, context.conclude(refutation, sought)?))
    })
}

/// Proves the first conjunct of the premise that subsumes the conclusion, under the premise's
/// universal quantifiers.
fn subsuming_conjunct<'a>(
    inference: Inference<'_, 'a>,
    variables: &Variables<'a>,
    premise: Proof<'a>,
) -> Option<Proof<'a>> {
    let proofs = inference.proofs;
    let first_own_var = variables.limit();
    let (vars, matrix) = variables.opened(premise.conclusion);
    let mut opened = Vec::new();
    let conjuncts = proofs.open_up(variables, inference.budget, &[matrix], &mut opened, |_| {
        None
    });
    let mut conjuncts = conjuncts.into_iter();
    let conjunct = conjuncts.find(|&own| is_subsuming_clause(inference, own, first_own_var))?;

    let instance = proofs.specialise(premise, &vars);
    let clash = proofs.contradict(proofs.hypothesis(conjunct));
    let refutation = proofs.have(instance, proofs.close(&opened, clash));
    let proof = proofs.by_contradiction(conjunct, refutation);
    Some(proofs.fix(&vars, proof, proofs.forall(&vars, conjunct)))
}

/// Whether the formula is a disjunction of literals that subsumes the conclusion.
fn is_subsuming_clause<'a>(
    inference: Inference<'_, 'a>,
    formula: Term<'a>,
    first_own_var: u32,
) -> bool {
    let operands = formula.operands(Head::Or).into_iter();
    let complements: Vec<Term<'a>> = operands
        .map(|own| inference.proofs.complement(own))
        .collect();
    complements.iter().all(|complement| complement.is_literal())
        && subsumes(
            &complements,
            first_own_var,
            inference.assumptions,
            inference.budget,
        )
}
