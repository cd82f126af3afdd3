//! Derived rules for `<=>`.

use super::proofs::Proofs;
use crate::kernel::{Head, Proof, Term};

impl<'a> Proofs<'a> {
    /// Restates a hypothesis that is an equivalence or its negation. The shape of the hypothesis
    /// gives one way to take it apart, and this gives the other, since a clausifier may use either.
    ///
    /// ```text
    /// A <=> B       gives   (A & B) | (~A & ~B)
    /// ~(A <=> B)    gives   (A | B) & ~(A & B)
    /// ```
    pub(crate) fn other_form(&self, hypothesis: Term<'a>) -> Proof<'a> {
        let sides = hypothesis.atom().sides();
        let assumed = sides.map(|side| self.hypothesis(side));
        let both = self.make(Head::And, &sides);
        if hypothesis.is_positive() {
            self.both_or_neither(hypothesis, assumed, both)
        } else {
            self.exactly_one(assumed, both)
        }
    }

    /// The first line of [`Self::other_form`]. `a` and `b` are the sides as hypotheses.
    fn both_or_neither(
        &self,
        equivalence: Term<'a>,
        [a, b]: [Proof<'a>; 2],
        both: Term<'a>,
    ) -> Proof<'a> {
        let [left, right] = equivalence.sides();
        let b_from_a = self.apply(self.hypothesis(self.imp(left, right)), &[a]);
        let a_from_b = self.apply(self.hypothesis(self.imp(right, left)), &[b]);
        // Each side would give the other, against the assumption that not both hold.
        let not_a = self.assume(&[left], self.contradict(self.introduce_and(a, b_from_a)));
        let not_b = self.assume(&[right], self.contradict(self.introduce_and(a_from_b, b)));
        let neither = self.introduce_and(not_a, not_b);
        let refutation = self.use_parts(equivalence, self.contradict(neither));
        self.introduce_or([both, neither.conclusion], refutation)
    }

    /// The second line of [`Self::other_form`]: if neither side held, or both did, they would be
    /// equivalent.
    fn exactly_one(&self, [a, b]: [Proof<'a>; 2], both: Term<'a>) -> Proof<'a> {
        let [left, right] = both.sides();
        let refute = |b_from_a: Proof<'a>, a_from_b: Proof<'a>| {
            let forward = self.assume(&[left], b_from_a);
            let backward = self.assume(&[right], a_from_b);
            self.contradict(self.introduce_iff(forward, backward))
        };
        let b_from_a = self.ex_falso(self.contradict(a), right);
        let a_from_b = self.ex_falso(self.contradict(b), left);
        let at_least_one = self.introduce_or([left, right], refute(b_from_a, a_from_b));
        let not_both = self.assume(&[both], self.use_parts(both, refute(b, a)));
        self.introduce_and(at_least_one, not_both)
    }

    /// Given a proof of `A <=> B`: `B` if the hypothesis `literal` is `A`, and `~B` if it is `~A`.
    pub(crate) fn across(&self, equivalence: Proof<'a>, literal: Term<'a>) -> Option<Proof<'a>> {
        let halves @ [forward, backward] = self.halves(equivalence.conclusion)?;
        let [left, right] = equivalence.conclusion.sides();
        // Falsum, if `side` is assumed and what the implication gives from it is denied.
        let refute = |implication: Term<'a>, side: Term<'a>| {
            let other_side = self.apply(self.hypothesis(implication), &[self.hypothesis(side)]);
            let refutation = self.assume(&halves, self.contradict(other_side));
            self.eliminate(equivalence, &[refutation])
        };
        Some(if literal == left {
            self.by_contradiction(right, refute(forward, left))
        } else {
            self.assume(&[right], refute(backward, right))
        })
    }
}
