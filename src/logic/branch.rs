//! A branch of a tableau: the steps that took hypotheses apart, and the proof that they make once
//! it is refuted.

use super::proofs::Proofs;
use super::tableau::Shape;
use crate::kernel::{Proof, Rule, Term};
use rustc_hash::FxHashSet;

/// One step that takes a hypothesis apart without branching.
pub(crate) enum Opened<'a> {
    /// The hypothesis has the shape `Same` or `Both`, and gave its parts.
    Parts(Term<'a>),
    /// It has the shape `Some`, and gave its instance at these new variables.
    Witnessed(Term<'a>, Vec<Term<'a>>),
    /// It gave the conclusion of this proof.
    Derived(Term<'a>, Proof<'a>),
}

impl<'a> Proofs<'a> {
    /// Turns `rest`, which refutes what the `opened` steps gave, into a refutation of the
    /// hypotheses that they started from. The steps come in the order in which they were taken.
    /// Those that `rest` does not need are left out.
    pub(crate) fn close(&self, opened: &[Opened<'a>], rest: Proof<'a>) -> Proof<'a> {
        if opened.is_empty() {
            return rest;
        }
        let mut used = FxHashSet::default();
        self.spend(rest.size() as usize);
        rest.visit(&mut |proof| {
            if proof.rule == Rule::Hypothesis {
                used.insert(proof.conclusion);
            }
        });
        self.close_over(opened, used, rest)
    }

    /// Like [`Self::close`], where `rest` is known to need no more than the `used` hypotheses.
    pub(crate) fn close_over(
        &self,
        opened: &[Opened<'a>],
        mut used: FxHashSet<Term<'a>>,
        mut rest: Proof<'a>,
    ) -> Proof<'a> {
        for step in opened.iter().rev() {
            if !self.is_needed(step, &used) {
                continue;
            }
            rest = match step {
                Opened::Parts(hypothesis) => self.use_parts(*hypothesis, rest),
                Opened::Witnessed(hypothesis, vars) => self.use_some(*hypothesis, vars, rest),
                Opened::Derived(_, proof) => self.have(*proof, rest),
            };
            let (Opened::Parts(hypothesis)
            | Opened::Witnessed(hypothesis, _)
            | Opened::Derived(hypothesis, _)) = *step;
            used.insert(hypothesis);
        }
        rest
    }

    fn is_needed(&self, step: &Opened<'a>, used: &FxHashSet<Term<'a>>) -> bool {
        match *step {
            Opened::Parts(hypothesis) => match self.shape(hypothesis) {
                Shape::Same(inner) => used.contains(&inner),
                Shape::Both(left, right) => used.contains(&left) || used.contains(&right),
                _ => true,
            },
            // Its variables may occur in the proof even if its instance does not.
            Opened::Witnessed(..) => true,
            Opened::Derived(_, proof) => used.contains(&proof.conclusion),
        }
    }
}
