//! TEMPORARY: each of these belongs in the file of its method.

use super::refute::saturate;
use super::replay::replay;
use crate::elab::methods::clausal::prove_by_refutation;
use crate::elab::methods::clausify::{Clausifier, clausewise};
use crate::elab::methods::{Context, Goal, Outcome};

const SOUGHT: &str = "a refutation of the negated conclusion";

pub(crate) fn by_replay<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let refutation = replay(&mut Clausifier::new(context, goal), inference, &goal.record);
        context.conclude(refutation, "the inferences that the step lists")
    })
}

pub(crate) fn by_saturation<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let Some(clause) = goal.clause else {
        let proof = clausewise(&mut Clausifier::new(context, goal), goal, Some(saturate));
        return context.conclude(proof, SOUGHT);
    };
    prove_by_refutation(context, goal, |context, _| {
        let refutation =
            Clausifier::new(context, goal).unfolding(clause.complements, Some(saturate));
        context.conclude(refutation, SOUGHT)
    })
}
