//! What the rules of inference take the connectives to say.

use super::store::Terms;
use super::term::{Head, Term};

impl<'a> Terms<'a> {
    /// The two formulas that make up a conjunction or an equivalence.
    pub fn halves(&self, formula: Term<'a>) -> Option<[Term<'a>; 2]> {
        match (formula.head, formula.args) {
            (Head::And, &[left, right]) => Some([left, right]),
            (Head::Iff, &[left, right]) => Some([self.imp(left, right), self.imp(right, left)]),
            _ => None,
        }
    }

    /// How to refute `formula`, said with `=>` alone: `~A => ~B => $false` for `A | B`, and
    /// `(A => B => $false) => $false` for a formula with the halves `A` and `B`.
    pub fn expansion(&self, formula: Term<'a>) -> Option<Term<'a>> {
        if let (Head::Or, &[left, right]) = (formula.head, formula.args) {
            return Some(self.imp(self.not(left), self.not(self.not(right))));
        }
        let halves = self.halves(formula)?;
        Some(self.not(self.chain(Head::Imp, &halves, self.falsum())))
    }

    /// That no values satisfy the first `count` quantifiers of `existential`, said with `!`.
    pub fn no_witness(&self, existential: Term<'a>, count: usize) -> Term<'a> {
        let sorts: Vec<Term<'a>> = existential.leading(Head::Exists).take(count).collect();
        self.chain(
            Head::Forall,
            &sorts,
            self.not(existential.under(sorts.len())),
        )
    }
}
