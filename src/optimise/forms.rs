//! The forms of proofs that the passes look for, by name.

use crate::kernel::{Proof, Rule, Term};

/// The one premise of an inference such as `Assume`, `Fix`, `Instantiate` or `Convert`.
#[inline]
pub(super) fn only_premise(proof: Proof<'_>) -> Proof<'_> {
    *proof.premises.first().expect("the rule has a premise")
}

/// Whether the proof starts by assuming hypotheses, as a λ does.
#[inline]
pub(super) fn is_assumption(proof: Proof<'_>) -> bool {
    matches!(proof.rule, Rule::Assume(_))
}

/// Whether the proof only cites `formula` as a hypothesis.
#[inline]
pub(super) fn is_hypothesis<'a>(proof: Proof<'a>, formula: Term<'a>) -> bool {
    proof.rule == Rule::Hypothesis && proof.conclusion == formula
}

/// Whether a copy of the proof costs no more than a name for it.
#[inline]
pub(super) fn is_atomic(proof: Proof<'_>) -> bool {
    matches!(proof.unconverted().rule, Rule::Hypothesis | Rule::Fact(_))
}

/// The function and the arguments of an `Apply`.
#[inline]
pub(super) fn as_application<'a>(proof: Proof<'a>) -> Option<(Proof<'a>, &'a [Proof<'a>])> {
    match (proof.rule, proof.premises) {
        (Rule::Apply, [function, args @ ..]) => Some((*function, args)),
        _ => None,
    }
}

/// The same for a cut: an `Assume` that is applied to proofs of its hypotheses.
#[inline]
pub(super) fn as_cut<'a>(proof: Proof<'a>) -> Option<(Proof<'a>, &'a [Proof<'a>])> {
    as_application(proof).filter(|&(function, _)| is_assumption(function))
}

/// The variables and the body of a generalisation that `instance` instantiates at once. Conversions
/// between the two, to a name for the formula and back, do not count.
pub(super) fn as_instantiated_fix<'a>(instance: Proof<'a>) -> Option<(&'a [Term<'a>], Proof<'a>)> {
    let (Rule::Instantiate(values), &[converted]) = (instance.rule, instance.premises) else {
        return None;
    };
    let general = converted.unconverted();
    let (Rule::Fix(vars), &[body]) = (general.rule, general.premises) else {
        return None;
    };
    let cancels = vars.len() == values.len() && general.conclusion == converted.conclusion;
    cancels.then_some((vars, body))
}
