//! Reaches a part of a long conjunction. Lemmas lead from the start to every so many parts, so that a
//! thousand clauses do not each pass a thousand parts.

use crate::elab::search::Facts;
use crate::kernel::{Head, Proof, Term};
use crate::logic::Proofs;
use crate::stack::deeper;

/// Fewer parts than this are quicker to pass than a lemma is to state.
pub(super) const STRIDE: usize = 4;

/// Falsum from the conjunctions `passed`, each the tail of the one before, given falsum from the last one's parts.
pub(super) fn pass<'a>(proofs: &Proofs<'a>, passed: &[Term<'a>], rest: Proof<'a>) -> Proof<'a> {
    passed.iter().rfold(rest, |rest, &conjunction| {
        proofs.use_parts(conjunction, rest)
    })
}

/// That the first of `suffixes` refutes the negation of the last, at `value` of each of their `vars`.
/// The number of parts between them is a multiple of the stride.
pub(super) fn suffix_lemma<'a>(
    proofs: &Proofs<'a>,
    facts: &mut Facts<'a>,
    suffixes: &[Term<'a>],
    vars: &[Term<'a>],
    value: &mut dyn FnMut(Term<'a>) -> Term<'a>,
) -> Proof<'a> {
    let skipped = suffixes.len() - 1;
    let (whole, before, suffix) = (suffixes[0], skipped - STRIDE, suffixes[skipped]);
    let prove = |facts: &mut Facts<'a>| {
        let mut refutation = pass(
            proofs,
            &suffixes[before..skipped],
            proofs.contradict(proofs.hypothesis(suffix)),
        );
        if before > 0 {
            let earlier =
                deeper(|| suffix_lemma(proofs, facts, &suffixes[..=before], vars, &mut |var| var));
            refutation = proofs.apply(
                earlier,
                &[
                    proofs.hypothesis(whole),
                    proofs.assume(&[suffixes[before]], refutation),
                ],
            );
        }
        proofs.assume(&[whole, proofs.not(suffix)], refutation)
    };
    facts.tautology(
        vars,
        proofs.chain(Head::Imp, &[whole, proofs.not(suffix)], proofs.falsum()),
        prove,
        value,
    )
}
