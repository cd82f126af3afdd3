//! Reverse unit propagation: assume the complements of the conclusion, and propagate through the
//! ground premises to a conflict.
//!
//! ```text
//! premises    a | b       ~b | c       ~b | ~c
//! conclusion  a
//! found       that ~a gives b, that b gives c, and that the third premise is then false
//! ```

use crate::elab::methods::clausal::prove_by_refutation;
use crate::elab::methods::{Context, Goal, Outcome};

pub(crate) fn by_propagation<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let facts = &mut context.extension.facts;
        let keep = &mut |proof| facts.lemma(proof);
        let refutation = context.resolvents.propagate(inference, keep);
        context.conclude(refutation, "a conflict by unit propagation")
    })
}
