//! Why a branch of the walk stays open, and which reason survives when the walk backtracks.

use crate::elab::methods::Failure;
use crate::elab::search::Budget;
use crate::elab::symbols::{ChoiceFailure, Undefinable};
use crate::kernel::Proof;
use std::rc::Rc;

/// What a rule of the walk gives: a proof, mostly of falsum from a pair of hypotheses.
pub(super) type Walked<'a> = Result<Proof<'a>, Stuck>;

/// A [`Failure`] that is cheap to make and to copy, since most branches fail.
#[derive(Clone)]
pub(super) enum Stuck {
    /// The rule does not apply, the formulas do not correspond, or the budget is spent.
    Mismatch,
    /// The conclusion has a Skolem term in the right place, but its symbol cannot be defined as the
    /// witness.
    Undefinable(Rc<Undefinable>),
}

impl Stuck {
    /// The more telling reason. Among equals that is the earlier, since the likeliest alternative
    /// is tried first.
    pub fn or(self, later: Self) -> Self {
        match self {
            Self::Mismatch => later,
            Self::Undefinable(_) => self,
        }
    }

    /// For a method that ends here, without what it `sought`.
    pub fn into_failure(self, budget: Budget<'_>, sought: &'static str) -> Failure {
        match self {
            Self::Mismatch => Failure::of_search(budget, sought),
            Self::Undefinable(reason) => Failure::Undefinable(Rc::unwrap_or_clone(reason)),
        }
    }
}

impl From<Undefinable> for Stuck {
    fn from(reason: Undefinable) -> Self {
        Self::Undefinable(Rc::new(reason))
    }
}

impl From<ChoiceFailure> for Stuck {
    fn from(failure: ChoiceFailure) -> Self {
        match failure {
            ChoiceFailure::Undefinable(reason) => reason.into(),
            ChoiceFailure::NoWitness | ChoiceFailure::OutOfBudget => Self::Mismatch,
        }
    }
}

pub(super) trait Backtrack: Sized {
    /// Like `or_else`, but if both fail it keeps the more telling reason.
    fn or_try(self, alternative: impl FnOnce() -> Self) -> Self;
}

impl Backtrack for Walked<'_> {
    fn or_try(self, alternative: impl FnOnce() -> Self) -> Self {
        self.or_else(|stuck| alternative().map_err(|later| stuck.or(later)))
    }
}

/// Tries the alternatives in order, until one gives a proof.
pub(super) fn first_success<'a, T>(
    alternatives: impl IntoIterator<Item = T>,
    mut attempt: impl FnMut(T) -> Walked<'a>,
) -> Walked<'a> {
    let mut stuck = Stuck::Mismatch;
    for alternative in alternatives {
        match attempt(alternative) {
            Ok(proof) => return Ok(proof),
            Err(later) => stuck = stuck.or(later),
        }
    }
    Err(stuck)
}
