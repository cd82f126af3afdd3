//! TEMPORARY: each of these belongs in the file of its method.

use super::desugar::desugar;
use super::walk::{Manner, Walk, walk};
use crate::elab::methods::clausify::{Clausifier, clausewise};
use crate::elab::methods::{Context, Goal, Outcome};
use crate::elab::methods::{Failure, Premise};
use crate::kernel::Proof;

const SOUGHT: &str = "a premise with the structure of the conclusion";

pub(crate) fn by_walk<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    walk_in(Manner::Plain, context, goal)
}

pub(crate) fn by_extensionality<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    walk_in(Manner::Extensional, context, goal)
}

pub(crate) fn by_skolemisation<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    require_new_symbol(goal)?;
    walk_in(Manner::Partial, context, goal)
}

pub(crate) fn by_miniscoping<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    require_new_symbol(goal)?;
    let proof = after_miniscoping(context, goal);
    context.conclude(
        proof,
        "the conclusion in the premise, with its quantifiers pushed in",
    )
}

pub(crate) fn by_desugaring<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let proof = desugar(
        goal,
        context.extension,
        context.library,
        context.variables,
        context.budget,
    );
    context.conclude(
        proof,
        "a premise that is the conclusion, once its operators are unfolded",
    )
}

fn require_new_symbol(goal: &Goal<'_>) -> Result<(), Failure> {
    if goal.introduced.is_empty() {
        Err(Failure::Needs("a new symbol in the conclusion"))
    } else {
        Ok(())
    }
}

fn walk_in<'a>(manner: Manner, context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let proof = walk(
        goal,
        manner,
        context.extension,
        context.variables,
        context.budget,
    );
    context.conclude(proof, SOUGHT)
}

/// The goal from its first premise, with that one's quantifiers pushed in.
fn after_miniscoping<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Option<Proof<'a>> {
    let miniscoped = Walk::of(context)
        .plain()
        .miniscoped(goal.premises.first()?.proof)?;
    let premises = vec![Premise {
        proof: context.extension.facts.lemma(miniscoped),
        clause: None,
    }];
    let goal = &Goal {
        premises,
        ..goal.clone()
    };
    let mark = context.extension.mark();
    walk(
        goal,
        Manner::Plain,
        context.extension,
        context.variables,
        context.budget.half(),
    )
    .or_else(|| {
        context.extension.roll_back(mark);
        clausewise(&mut Clausifier::new(context, goal), goal, None)
    })
}
