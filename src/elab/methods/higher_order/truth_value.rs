//! TruthValue: a formula that is not `$false` is `$true`, and the other way round. That equation
//! rewrites the premise.
//!
//! ```text
//! premise      p(a), where a is of the sort $o
//! conclusion   p($true) | a = $false
//! found        a != $false gives a = $true, which rewrites p(a) to p($true).
//! ```

use super::conversion::refute_modulo_conversion;
use super::refuter::with_assumption;
use crate::elab::methods::clausal::{Inference, prove_by_refutation, rewrite_within};
use crate::elab::methods::transform::Walk;
use crate::elab::methods::{Context, Failure, Goal, Outcome};
use crate::kernel::Proof;

pub(crate) fn by_truth_value<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    prove_by_refutation(context, goal, |context, inference| {
        let mut walk = Walk::of(context);
        let equations = truth_values(&mut walk, inference);
        if equations.is_empty() {
            return Err(Failure::Needs(
                "a literal of the conclusion that equates a formula with $true or $false",
            ));
        }
        // First-order rewriting is cheaper, and is enough for most steps.
        let refutation = refute_with_any(inference, &equations, rewrite_within).or_else(|| {
            let convert =
                |inference: Inference<'_, 'a>| refute_modulo_conversion(&mut walk, inference);
            refute_with_any(inference, &equations, convert)
        });
        context.conclude(
            refutation,
            "a Boolean term whose other value gives the conclusion",
        )
    })
}

/// For each assumption that a formula lacks one truth value, a proof that it has the other.
fn truth_values<'a>(walk: &mut Walk<'_, 'a>, inference: Inference<'_, 'a>) -> Vec<Proof<'a>> {
    let facts = &mut walk.extension.facts;
    let literals = inference.assumptions.literals();
    literals
        .filter(|literal| !literal.is_positive())
        .filter_map(|denial| facts.other_value(inference.proofs.hypothesis(denial)))
        .collect()
}

/// Tries `refute` with each of the equations in turn as a further assumption.
fn refute_with_any<'a>(
    inference: Inference<'_, 'a>,
    equations: &[Proof<'a>],
    mut refute: impl FnMut(Inference<'_, 'a>) -> Option<Proof<'a>>,
) -> Option<Proof<'a>> {
    equations.iter().find_map(|&equation| {
        let refutation = with_assumption(inference, equation.conclusion, &mut refute)?;
        Some(inference.proofs.have(equation, refutation))
    })
}
