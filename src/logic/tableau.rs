//! The rules of a tableau for the connectives: each takes a hypothesis apart on the way to falsum.
//!
//! A rule looks through one negation, so `~(A | B)` is a conjunction like any other. Proofs are
//! built from the leaves up: a rule is given a refutation of the parts, and gives one of the whole.
//! `quantifiers.rs` has the other rules.

use super::proofs::Proofs;
use super::views::Literal;
use crate::kernel::{Head, Proof, Rule, Term, Terms};

/// Which rule of the tableau applies to a hypothesis, with the parts that the rule gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape<'a> {
    /// No rule applies.
    Literal,
    /// `$true` or `~$false`.
    True,
    /// `$false` or `~$true`.
    False,
    /// A double negation, of this formula.
    Same(Term<'a>),
    /// Both formulas hold: the α rule.
    Both(Term<'a>, Term<'a>),
    /// One of the formulas holds: the β rule.
    Either(Term<'a>, Term<'a>),
    /// The body of the leading quantifiers holds for all values: the γ rule.
    Every,
    /// It holds for some values: the δ rule.
    Some,
}

impl<'a> Terms<'a> {
    /// The formula, or its negation unless `is_positive`.
    pub(crate) fn with_polarity(&self, is_positive: bool, formula: Term<'a>) -> Term<'a> {
        if is_positive {
            formula
        } else {
            self.not(formula)
        }
    }
}

impl<'a> Proofs<'a> {
    pub(crate) fn shape(&self, hypothesis: Term<'a>) -> Shape<'a> {
        let Literal { is_positive, atom } = hypothesis.as_literal();
        if let Some([left, right]) = self.halves(atom) {
            return if is_positive {
                Shape::Both(left, right)
            } else {
                Shape::Either(self.not(left), self.not(right))
            };
        }
        match (atom.head, is_positive, atom.args) {
            (Head::True, true, _) | (Head::False, false, _) => Shape::True,
            (Head::True, false, _) | (Head::False, true, _) => Shape::False,
            (Head::Or, true, &[left, right]) => Shape::Either(left, right),
            (Head::Or, false, &[left, right]) => Shape::Both(self.not(left), self.not(right)),
            (Head::Imp, true, &[left, right]) => Shape::Either(self.not(left), right),
            (Head::Imp, false, &[left, right]) if right.is_false() => Shape::Same(left),
            (Head::Imp, false, &[left, right]) => Shape::Both(left, self.not(right)),
            (Head::Forall, true, _) | (Head::Exists, false, _) => Shape::Every,
            (Head::Forall, false, _) | (Head::Exists, true, _) => Shape::Some,
            _ => Shape::Literal,
        }
    }

    /// Falsum from a hypothesis of shape `False`.
    pub(crate) fn use_false(&self, hypothesis: Term<'a>) -> Proof<'a> {
        match hypothesis.negated() {
            Some(truth) => self.contradict(self.node(Rule::Trivial, &[], truth)),
            None => self.hypothesis(hypothesis),
        }
    }

    /// Falsum from a hypothesis of shape `Same` or `Both`, given that `rest` derives it from the
    /// parts.
    pub(crate) fn use_parts(&self, hypothesis: Term<'a>, rest: Proof<'a>) -> Proof<'a> {
        match (self.shape(hypothesis), hypothesis.negated()) {
            // `A & B` or `A <=> B`
            (Shape::Both(left, right), None) => {
                let whole = self.hypothesis(hypothesis);
                self.eliminate(whole, &[self.assume(&[left, right], rest)])
            }
            // `~(A | B)`
            (Shape::Both(left, right), Some(denied)) if denied.head == Head::Or => {
                let premise = self.assume(&[left, right], rest);
                self.contradict(self.node(Rule::Disjoin, &[premise], denied))
            }
            // `~(A => B)`
            (Shape::Both(antecedent, _), Some(denied)) => {
                let consequent = self.by_contradiction(denied.consequent(), rest);
                self.contradict(self.assume(&[antecedent], consequent))
            }
            (Shape::Same(inner), _) => self.contradict(self.assume(&[inner], rest)),
            _ => rest,
        }
    }

    /// Falsum from a hypothesis of shape `Either`, given falsum from each case.
    pub(crate) fn use_either(
        &self,
        hypothesis: Term<'a>,
        left: Proof<'a>,
        right: Proof<'a>,
    ) -> Proof<'a> {
        let whole = self.hypothesis(hypothesis);
        let formula = hypothesis.atom();
        match self.halves(formula) {
            // `~(A & B)` or `~(A <=> B)`
            Some([first, second]) => {
                let first = self.by_contradiction(first, left);
                let second = self.by_contradiction(second, right);
                self.contradict(self.node(Rule::Pair, &[first, second], formula))
            }
            // `A | B`
            None if formula.head == Head::Or => {
                let first = self.assume(&[formula.left()], left);
                let second = self.assume(&[formula.right()], right);
                self.eliminate(whole, &[first, second])
            }
            // `A => B`
            None => {
                let antecedent = self.by_contradiction(formula.antecedent(), left);
                self.have(self.apply(whole, &[antecedent]), right)
            }
        }
    }
}
