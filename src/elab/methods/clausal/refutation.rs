//! Turns a search for falsum into a method. `inference.rs` says how a clause is stated.

use super::inference::{Inference, ProvedClause, Refuter};
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::elab::search::Assumptions;

/// Proves a goal that is a clause: assumes its complements, and has `refute` derive falsum.
pub(crate) fn prove_by_refutation<'a>(
    context: &mut Context<'_, 'a>,
    goal: &Goal<'a>,
    refute: impl FnOnce(&mut Context<'_, 'a>, Inference<'_, 'a>) -> Outcome<'a>,
) -> Outcome<'a> {
    let clause = goal.as_clause()?;
    let proofs = context.proofs;
    let inference = Inference {
        proofs,
        assumptions: &Assumptions::of(clause),
        premises: &ProvedClause::among(&goal.premises),
        budget: context.budget,
    };
    let refutation = refute(context, inference)?;
    let body = proofs.assume(clause.complements, refutation);
    Ok(proofs.fix(clause.vars, body, goal.statement))
}

/// The failure of a method that has no premise to work on.
pub(super) const NO_PREMISE: Failure = Failure::Needs("a premise that is a clause");

/// Proves a goal that is a clause by one search in its premises, which looks for what is `sought`.
pub(super) fn prove_from_premises<'a>(
    context: &mut Context<'_, 'a>,
    goal: &Goal<'a>,
    refuter: Refuter<'a>,
    sought: &'static str,
) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        if inference.premises.is_empty() {
            return Err(NO_PREMISE);
        }
        context.conclude(refuter(inference), sought)
    })
}
