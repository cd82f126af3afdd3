//! TEMPORARY: each of these belongs in the file of its method.

use super::{inference, proxies};
use crate::elab::methods::clausal::prove_by_refutation;
use crate::elab::methods::transform::Walk;
use crate::elab::methods::{Context, Goal, Outcome};

pub(crate) fn by_proxy<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let refutation = proxies::open_proxy(&mut Walk::of(context), inference);
        context.conclude(
            refutation,
            "a literal of a premise that opens to those of the conclusion",
        )
    })
}

pub(crate) fn by_conversion<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let refutation = inference::modulo_conversion(&mut Walk::of(context), inference);
        context.conclude(refutation, "an inference up to β and η")
    })
}

pub(crate) fn by_truth_value<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let refutation = proxies::by_truth_value(&mut Walk::of(context), inference);
        context.conclude(
            refutation,
            "a Boolean term whose other value gives the conclusion",
        )
    })
}
