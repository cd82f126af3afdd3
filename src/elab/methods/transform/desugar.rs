//! The method Desugaring. Vampire first replaces `$lesseq`, `$difference` and their like by what
//! they abbreviate.
//!
//! ```text
//! premise      ! [X: $int] : ($lesseq(X,a) | p(X))
//! conclusion   ! [X: $int] : (p(X) | ~$less(a,X))
//! ```
//!
//! The method does the same to both formulas. The premise gives
//! `! [X: $int] : (~$less(a,X) | p(X))`, and the walk sees to what still differs.

use super::formulas::by_walk;
use super::restate::prove_restated;
use super::sugar::SUGAR;
use crate::elab::methods::{Context, Goal, Outcome};

pub(crate) fn by_desugaring<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_restated(context, goal, SUGAR, by_walk)
}
