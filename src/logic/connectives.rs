//! A connective that lacks arguments is read as a λ, and one that has them as a plain formula. So
//! `(&) @ a` is no subterm of `a & b`, though a prover may rewrite it there.
//!
//! ```text
//! function    ^ [Y] : (a & Y)
//! term        a & b
//! arguments   b
//! ```

use crate::kernel::{Head, Term, Terms};

impl<'a> Terms<'a> {
    /// If the function is a connective, an `=` or a quantifier that lacks arguments, and the term
    /// has the same root: the arguments that the term has in their places.
    pub fn missing_operands(&self, function: Term<'a>, term: Term<'a>) -> Option<Vec<Term<'a>>> {
        let body = function.tail(Head::Lambda);
        if !function.is_partial_connective() || body.head != term.head {
            return None;
        }
        let operands = match (body.head, body.negated()) {
            (head, _) if head.is_binder() => vec![self.predicate_of(term)],
            (_, Some(inner)) if matches!(inner.head, Head::Bound(_)) => vec![term.negated()?],
            // `!=`, `<~>` and their like deny another connective.
            (_, Some(inner)) => {
                let denied = term.negated().filter(|denied| denied.head == inner.head)?;
                denied.args.to_vec()
            }
            _ => term.args.to_vec(),
        };
        let count = function.leading(Head::Lambda).count();
        let missing = &operands[operands.len().checked_sub(count)?..];
        let mut pairs = missing
            .iter()
            .zip(self.sort_of(function).leading(Head::Arrow));
        let fits = pairs.all(|(&operand, sort)| self.sort_of(operand) == sort);
        fits.then(|| missing.to_vec())
    }
}

impl Term<'_> {
    /// Whether it is a λ whose last variable is the last operand of its body, or is what the body
    /// quantifies.
    pub fn is_partial_connective(self) -> bool {
        let body = self.tail(Head::Lambda);
        let is_last_variable =
            |term: Option<&Term<'_>>| term.is_some_and(|term| term.head == Head::Bound(0));
        if self.head != Head::Lambda {
            return false;
        }
        match (body.head, body.negated()) {
            (head, _) if head.is_binder() => body.body().function().head == Head::Bound(1),
            (_, Some(inner)) => {
                is_last_variable(Some(&inner))
                    || inner.head.is_logical() && is_last_variable(inner.args.last())
            }
            (head, None) => head.is_logical() && is_last_variable(body.args.last()),
        }
    }
}
