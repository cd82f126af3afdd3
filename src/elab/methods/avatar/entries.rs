//! TEMPORARY: each of these belongs in the file of its method.

use super::sat::{Unrefuted, solve};
use super::splitting::split_clauses;
use crate::elab::methods::Failure;
use crate::elab::methods::clausal::Inference;
use crate::elab::methods::clausal::prove_by_refutation;
use crate::elab::methods::clausify::Clausifier;
use crate::elab::methods::{Context, Goal, Outcome};

pub(crate) fn by_propagation<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let facts = &mut context.extension.facts;
        let refutation = context
            .resolvents
            .propagate(inference, &mut |proof| facts.lemma(proof));
        context.conclude(refutation, "a conflict by unit propagation")
    })
}

pub(crate) fn by_sat_solver<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, refute)
}

pub(crate) fn by_splitting<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let splits = split_clauses(&mut Clausifier::new(context, goal), inference.premises);
        let premises = &[inference.premises, &splits].concat();
        refute(
            context,
            Inference {
                premises,
                ..inference
            },
        )
    })
}

fn refute<'a>(context: &mut Context<'_, 'a>, inference: Inference<'_, 'a>) -> Outcome<'a> {
    solve(inference, &mut |proof| context.extension.facts.lemma(proof)).map_err(|reason| {
        match reason {
            Unrefuted::Satisfiable => Failure::Satisfiable,
            Unrefuted::GaveUp => Failure::of_search(context.budget, "a propositional refutation"),
        }
    })
}
