//! TEMPORARY: each of these belongs in the file of its method.

use super::reasoner::Reasoner;
use crate::elab::methods::{Context, Goal, Outcome};

pub(crate) fn by_acyclicity<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let proof = reasoner(context).by_acyclicity(goal);
    context.conclude(proof, "a term that is its own subterm")
}

pub(crate) fn by_induction<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let proof = reasoner(context).by_induction(goal.statement);
    context.conclude(
        proof,
        "an induction scheme that the conclusion is an instance of",
    )
}

pub(crate) fn by_cases<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let proof = reasoner(context).by_case_of(&goal.introduced, goal.statement);
    context.conclude(proof, "a case of the definition of a new symbol")
}

fn reasoner<'c, 'a>(context: &'c mut Context<'_, 'a>) -> Reasoner<'c, 'a> {
    Reasoner::new(
        context.extension,
        context.library,
        context.variables,
        context.budget,
    )
}
