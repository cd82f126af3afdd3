//! Proofs that replace equals by equals. A *motive* is a formula with a loose index at each
//! position that is rewritten.
//!
//! ```text
//! equation  a = b
//! before    p(a, a)
//! after     p(b, a)
//! motive    p(_, a)
//! ```

use crate::kernel::{Head, Proof, Term};
use crate::logic::Proofs;
use crate::stack::deeper;
use rustc_hash::FxHashMap;

/// The motive of rewriting `before` to `after`, by replacing some occurrences of `from` by `to`.
pub(super) fn find_motive<'a>(
    proofs: &Proofs<'a>,
    [before, after]: [Term<'a>; 2],
    [from, to]: [Term<'a>; 2],
) -> Term<'a> {
    let mut finder = MotiveFinder {
        proofs,
        from,
        to,
        known: FxHashMap::default(),
    };
    finder.compare(before, after, 0)
}

struct MotiveFinder<'p, 'a> {
    proofs: &'p Proofs<'a>,
    from: Term<'a>,
    to: Term<'a>,
    /// The results of `compare`, since terms share their subterms.
    known: FxHashMap<([Term<'a>; 2], u32), Term<'a>>,
}

impl<'a> MotiveFinder<'_, 'a> {
    /// The motive of two subterms that stand under so many `binders`.
    fn compare(&mut self, before: Term<'a>, after: Term<'a>, binders: u32) -> Term<'a> {
        if before == after {
            return before;
        }
        let is_rewritten = (before == self.from && after == self.to) || before.head != after.head;
        if is_rewritten {
            return self.proofs.constant(Head::Bound(binders));
        }
        let key = ([before, after], binders);
        if let Some(&motive) = self.known.get(&key) {
            return motive;
        }
        let mut args = Vec::with_capacity(before.args.len());
        for (position, (&old, &new)) in before.args.iter().zip(after.args).enumerate() {
            // The arguments of a binder are a sort and then the body.
            let is_body = before.head.is_binder() && position > 0;
            let binders = binders + u32::from(is_body);
            args.push(deeper(|| self.compare(old, new, binders)));
        }
        let motive = self.proofs.make(before.head, &args);
        self.known.insert(key, motive);
        motive
    }
}

/// Proves `wanted` from `proof`. The two are `motive` at the sides of `equation`, in either order.
pub(super) fn transport<'a>(
    proofs: &Proofs<'a>,
    equation: Proof<'a>,
    motive: Term<'a>,
    proof: Proof<'a>,
    wanted: Term<'a>,
) -> Proof<'a> {
    let forward = proofs.rewrite(equation, motive, proof);
    let flipped = proofs.flipped(equation.conclusion);
    if forward.conclusion == wanted {
        return forward;
    }
    // A negation is rewritten backward by rewriting its atom forward, which needs no symmetry.
    if let Some(atom_motive) = motive.negated()
        && let Some(atom) = wanted.negated()
    {
        let rewritten = proofs.rewrite(equation, atom_motive, proofs.hypothesis(atom));
        return proofs.assume(&[atom], proofs.apply(proof, &[rewritten]));
    }
    let backward = proofs.orient(equation, flipped.unwrap_or(equation.conclusion));
    proofs.rewrite(backward, motive, proof)
}
