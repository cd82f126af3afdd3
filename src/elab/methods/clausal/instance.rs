//! Instance: one premise implies the conclusion, once it is instantiated. This covers factoring,
//! equality resolution, and the removal of repeated and trivial literals.
//!
//! ```text
//! premise     X != a | p(X) | p(Y)
//! conclusion  p(a)
//! found       X := a, Y := a       a != a is false, and the other literals are the conclusion's
//! ```

use super::inference::Inference;
use super::refutation::prove_from_premises;
use super::subsumption::{NoRule, Subsumption};
use crate::elab::methods::{Context, Goal, Outcome};
use crate::kernel::Proof;

pub(crate) fn by_instance<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    let sought = "a premise with an instance that is part of the conclusion";
    prove_from_premises(context, goal, instance, sought)
}

/// Falsum from the first premise with an instance whose complements are all assumed or trivial.
pub(crate) fn instance<'a>(inference: Inference<'_, 'a>) -> Option<Proof<'a>> {
    inference.premises.iter().find_map(|&premise| {
        let mut state = Subsumption::new(inference.assumptions, inference.budget, NoRule);
        let variant = state.add(inference, premise, None);
        state.search()?;
        state.apply(inference.proofs, variant, |_, _| None)
    })
}
