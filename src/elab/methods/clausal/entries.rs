//! TEMPORARY: each of these belongs in the file of its method.

use super::inference::prove_by_refutation;
use super::{normalise, resolve, rewrite, subsumption};
use crate::elab::methods::{Context, Goal, Outcome};

pub(crate) fn by_instance<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let refutation = subsumption::instance(inference);
        context.conclude(
            refutation,
            "a premise with an instance that is part of the conclusion",
        )
    })
}

pub(crate) fn by_resolution<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let refutation = resolve::resolve(inference);
        context.conclude(refutation, "two premises that resolve to the conclusion")
    })
}

pub(crate) fn by_unit_resolution<'a>(
    context: &mut Context<'_, 'a>,
    goal: &Goal<'a>,
) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let refutation = resolve::resolve_units(inference);
        context.conclude(
            refutation,
            "a premise that the others, as units, resolve to the conclusion",
        )
    })
}

pub(crate) fn by_superposition<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let refutation = rewrite::superpose(inference);
        context.conclude(
            refutation,
            "an equation of one premise that rewrites another to the conclusion",
        )
    })
}

pub(crate) fn by_inner_rewriting<'a>(
    context: &mut Context<'_, 'a>,
    goal: &Goal<'a>,
) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let refutation = rewrite::rewrite_within(inference);
        context.conclude(
            refutation,
            "a disequation of the conclusion that rewrites a premise to it",
        )
    })
}

pub(crate) fn by_normalisation<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let extension = &mut *context.extension;
        let refutation = normalise::normalise(
            inference,
            &extension.symbols.definitions,
            &mut extension.facts,
        );
        context.conclude(
            refutation,
            "a premise with the normal form of the conclusion",
        )
    })
}
