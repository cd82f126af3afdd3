//! Takes hypotheses apart with the rules of a tableau, where that needs new variables or a budget.

use super::budget::Budget;
use super::variables::Variables;
use crate::kernel::{Head, Proof, Term};
use crate::limits::search::QUANTIFIER_COPY_WEIGHT;
use crate::logic::{Opened, Proofs, Shape};

/// The work of opening the leading existential quantifiers. Each one that binds a sort ends a
/// block, and opening a block copies all the quantifiers after it.
pub(super) fn cost_of_blocks(formula: Term<'_>) -> usize {
    let sorts = || formula.leading(Head::Exists);
    let blocks = sorts().filter(|sort| sort.head == Head::Set).count();
    blocks * sorts().count() * QUANTIFIER_COPY_WEIGHT
}

/// Charges for opening the quantifiers of `hypothesis`, and tells whether the budget covers that.
pub(crate) fn can_open(budget: Budget<'_>, hypothesis: Term<'_>) -> bool {
    let cost = 1 + cost_of_blocks(hypothesis.atom());
    budget.charge(cost).is_some()
}

impl<'a> Proofs<'a> {
    /// Restates a hypothesis of shape `Some` with `?`, so that choice applies to it.
    pub(crate) fn as_existential(
        &self,
        variables: &Variables<'a>,
        hypothesis: Term<'a>,
    ) -> Proof<'a> {
        let Some(universal) = hypothesis.negated() else {
            return self.hypothesis(hypothesis);
        };
        let existential = self.counterexample(universal);
        let vars = variables.for_quantifiers(universal);
        let clash = self.contradict(self.hypothesis(self.body(hypothesis, &vars)));
        let at_vars = self.use_every(self.not(existential), &vars, clash);
        let refutation = self.use_some(hypothesis, &vars, at_vars);
        self.by_contradiction(existential, refutation)
    }

    /// Takes `hypotheses` apart as far as that goes without branching, notes each step in `opened`,
    /// and gives what is left. For each formula that is left, `derive` may prove a consequence,
    /// which is taken apart in turn.
    pub(crate) fn open_up(
        &self,
        variables: &Variables<'a>,
        budget: Budget<'a>,
        hypotheses: &[Term<'a>],
        opened: &mut Vec<Opened<'a>>,
        derive: impl Fn(Term<'a>) -> Option<Proof<'a>>,
    ) -> Vec<Term<'a>> {
        let mut pending: Vec<Term<'a>> = hypotheses.iter().rev().copied().collect();
        let mut remaining = Vec::new();
        while let Some(hypothesis) = pending.pop()
            && can_open(budget, hypothesis)
        {
            match self.shape(hypothesis) {
                Shape::Same(inner) => {
                    opened.push(Opened::Parts(hypothesis));
                    pending.push(inner);
                }
                Shape::Both(first, second) => {
                    opened.push(Opened::Parts(hypothesis));
                    pending.extend([second, first]);
                }
                Shape::Some => {
                    let vars = variables.for_quantifiers(hypothesis.atom());
                    pending.push(self.body(hypothesis, &vars));
                    opened.push(Opened::Witnessed(hypothesis, vars));
                }
                Shape::True => {}
                Shape::Literal | Shape::False | Shape::Either(..) | Shape::Every => {
                    remaining.push(hypothesis);
                    if let Some(proof) = derive(hypothesis) {
                        opened.push(Opened::Derived(hypothesis, proof));
                        pending.push(proof.conclusion);
                    }
                }
            }
        }
        remaining
    }
}
