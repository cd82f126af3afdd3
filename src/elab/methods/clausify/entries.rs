//! TEMPORARY: each of these belongs in the file of its method.

use super::clausewise::clausewise;
use super::clausifier::Clausifier;
use crate::elab::methods::clausal::prove_by_refutation;
use crate::elab::methods::{Context, Goal, Outcome};

pub(crate) fn by_clausification<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let refutation = Clausifier::new(context, goal).clausification(inference.assumptions);
        context.conclude(refutation, "the conclusion among the clauses of a premise")
    })
}

pub(crate) fn by_conjunct<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let refutation = Clausifier::new(context, goal).conjunct(inference.assumptions);
        context.conclude(
            refutation,
            "the conclusion among the conjuncts of a premise",
        )
    })
}

pub(crate) fn by_unfolding<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, _| {
        let refutation =
            Clausifier::new(context, goal).unfolding(goal.as_clause()?.complements, None);
        context.conclude(
            refutation,
            "the conclusion in a premise, once its names are unfolded",
        )
    })
}

pub(crate) fn by_clauses<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let proof = clausewise(&mut Clausifier::new(context, goal), goal, None);
    context.conclude(proof, "a proof of each clause of the conclusion")
}
