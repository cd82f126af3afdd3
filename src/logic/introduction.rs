//! Small proofs that introduce one connective or quantifier, from which the larger derived rules
//! are built.

use super::proofs::Proofs;
use crate::kernel::{Head, Proof, Rule, Term};

impl<'a> Proofs<'a> {
    /// A proof of `$true`.
    pub(crate) fn trivial(&self) -> Proof<'a> {
        self.node(Rule::Trivial, &[], self.constant(Head::True))
    }

    /// A proof of `formula => formula`.
    pub(super) fn identity(&self, formula: Term<'a>) -> Proof<'a> {
        self.assume(&[formula], self.hypothesis(formula))
    }

    /// Any `goal`, from a proof of falsum.
    pub(crate) fn ex_falso(&self, refutation: Proof<'a>, goal: Term<'a>) -> Proof<'a> {
        self.node(Rule::Absurd, &[refutation], goal)
    }

    /// `A` from a proof of `~~A`. Any other proof stays as it is.
    pub(crate) fn without_double_negation(&self, proof: Proof<'a>) -> Proof<'a> {
        match proof.conclusion.negated().and_then(Term::negated) {
            Some(inner) => self.node(Rule::Classical, &[proof], inner),
            None => proof,
        }
    }

    /// `A & B`, from proofs of both.
    pub(crate) fn introduce_and(&self, left: Proof<'a>, right: Proof<'a>) -> Proof<'a> {
        let conjunction = self.make(Head::And, &[left.conclusion, right.conclusion]);
        self.node(Rule::Pair, &[left, right], conjunction)
    }

    /// `A | B`, from a refutation that assumes `~A` and `~B`.
    pub(crate) fn introduce_or(&self, operands: [Term<'a>; 2], refutation: Proof<'a>) -> Proof<'a> {
        let denials = operands.map(|operand| self.not(operand));
        let premise = self.assume(&denials, refutation);
        self.node(Rule::Disjoin, &[premise], self.make(Head::Or, &operands))
    }

    /// `A <=> B`, from proofs of `A => B` and `B => A`.
    pub(super) fn introduce_iff(&self, forward: Proof<'a>, backward: Proof<'a>) -> Proof<'a> {
        let equivalence = self.make(Head::Iff, &forward.conclusion.sides());
        self.node(Rule::Pair, &[forward, backward], equivalence)
    }

    /// `term = term`, or for a formula `term <=> term`.
    pub(crate) fn same_as_itself(&self, term: Term<'a>) -> Proof<'a> {
        if self.sort_of(term).head == Head::Prop {
            self.introduce_iff(self.identity(term), self.identity(term))
        } else {
            self.reflexivity(term)
        }
    }

    /// `existential`, from a proof of its `instance` at `values`.
    pub(crate) fn introduce_exists(
        &self,
        values: &[Term<'a>],
        instance: Proof<'a>,
        existential: Term<'a>,
    ) -> Proof<'a> {
        self.node(Rule::Witness(self.list(values)), &[instance], existential)
    }
}
