//! The method Patterns: the conclusion is a clause of a formula with a `$match`, and has new
//! symbols.
//!
//! ```text
//! premise      $ite(is_nil(L), q, p(head(L))) | ? [Y] : r(Y)
//! conclusion   L != cons(H,T) | p(H) | r(sK0)
//! ```
//!
//! Clausification finds `is_nil(L) | p(head(L)) | r(sK0)`, and Theory gets the conclusion from that.

use super::clausifier::Clausifier;
use crate::elab::methods::smt::solve_from;
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::elab::search::Assumptions;
use crate::elab::symbols::{has_pattern, without_patterns};

pub(crate) fn by_patterns<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let proofs = context.proofs;
    let assumptions = Assumptions::of(goal.as_clause()?);
    // Without a new symbol, Theory needs no help.
    if goal.introduced.is_empty() || !has_pattern(proofs, &assumptions) {
        return Err(Failure::Needs(
            "a conclusion with a pattern and a new symbol",
        ));
    }
    let tested = without_patterns(proofs, &assumptions);
    let refutation = Clausifier::for_goal(context, goal).refute_premises(&tested);
    let proof = refutation.and_then(|refutation| {
        let clause = proofs.assume(&Vec::from_iter(tested.literals()), refutation);
        solve_from(context, goal, &[clause])
    });
    context.conclude(proof, "the conclusion in a case of a `$match`")
}
