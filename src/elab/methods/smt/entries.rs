//! TEMPORARY: each of these belongs in the file of its method.

use super::solver;
use crate::elab::methods::{Context, Goal, Outcome};

pub(crate) fn by_theory<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let proof = solver::by_theory(
        goal,
        &[],
        context.extension,
        context.library,
        context.variables,
        context.budget,
    );
    context.conclude(
        proof,
        "a refutation of the negated conclusion from the laws",
    )
}
