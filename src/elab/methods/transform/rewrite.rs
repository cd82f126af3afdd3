//! Chains of rewrites, which is how the extensional walk records why two terms are equal.

use crate::kernel::{Head, Proof, Term};
use crate::logic::Proofs;

/// One use of an equation, from left to right. What it starts from and what it gives may differ by
/// β from what its neighbours in a chain have.
#[derive(Clone, Copy)]
pub(super) struct Rewrite<'a> {
    /// The whole term, with a loose index in the place that is rewritten.
    pub motive: Term<'a>,
    pub equation: Proof<'a>,
}

/// The rewrites that lead from one term to another, in order.
pub(super) type Chain<'a> = Vec<Rewrite<'a>>;

impl<'a> Rewrite<'a> {
    /// Rewrites the whole term.
    pub fn at_root(proofs: &Proofs<'a>, equation: Proof<'a>) -> Self {
        Self {
            motive: proofs.constant(Head::Bound(0)),
            equation,
        }
    }

    pub fn is_at_root(self) -> bool {
        self.motive.head == Head::Bound(0)
    }
}

/// Makes the chain rewrite a subterm. `surround` puts the rest of the larger term around it.
pub(super) fn embed<'a>(chain: &mut Chain<'a>, mut surround: impl FnMut(Term<'a>) -> Term<'a>) {
    for rewrite in chain {
        rewrite.motive = surround(rewrite.motive);
    }
}

/// Proves `target` by rewriting what `proof` proves along the chain.
pub(super) fn rewrite_along<'a>(
    proofs: &Proofs<'a>,
    mut proof: Proof<'a>,
    chain: &[Rewrite<'a>],
    target: Term<'a>,
) -> Proof<'a> {
    for &Rewrite { motive, equation } in chain {
        let before = proofs.instantiate(motive, &[equation.conclusion.left()]);
        proof = proofs.rewrite(equation, motive, proofs.convert(proof, before));
    }
    proofs.convert(proof, target)
}

/// The equation the other way round.
pub(super) fn reversed<'a>(proofs: &Proofs<'a>, equation: Proof<'a>) -> Proof<'a> {
    match proofs.flipped(equation.conclusion) {
        Some(flipped) => proofs.orient(equation, flipped),
        None => equation,
    }
}
