//! Makes and recognises the terms of an ordered ring by name.

use crate::kernel::{Domain, Interpretation, Operator, Term, Terms};
use dashu_ratio::RBig;

impl Operator {
    /// For `$quotient_f` and `$quotient_t`, the operator that rounds the exact quotient as they do.
    pub fn rounding_of_quotient(self) -> Option<Self> {
        match self {
            Self::QuotientF => Some(Self::Floor),
            Self::QuotientT => Some(Self::Truncate),
            _ => None,
        }
    }
}

impl<'a> Terms<'a> {
    pub fn zero(&self, domain: Domain) -> Term<'a> {
        self.binary(domain, &RBig::ZERO)
    }

    /// `left + right`.
    pub fn sum(&self, domain: Domain, left: Term<'a>, right: Term<'a>) -> Term<'a> {
        self.operate(domain, Operator::Sum, &[left, right])
    }

    /// `left * right`.
    pub fn product(&self, domain: Domain, left: Term<'a>, right: Term<'a>) -> Term<'a> {
        self.operate(domain, Operator::Product, &[left, right])
    }

    /// `-operand`.
    pub fn uminus(&self, domain: Domain, operand: Term<'a>) -> Term<'a> {
        self.operate(domain, Operator::Uminus, &[operand])
    }

    /// `left < right`.
    pub fn less(&self, domain: Domain, left: Term<'a>, right: Term<'a>) -> Term<'a> {
        self.operate(domain, Operator::Less, &[left, right])
    }

    /// The domain of the term's sort, if the term is a number.
    pub fn domain_of(&self, term: Term<'a>) -> Option<Domain> {
        self.domain(self.sort_of(term))
    }

    pub fn is_nonzero_numeral(&self, term: Term<'a>) -> bool {
        matches!(self.interpretation(term), Interpretation::Numeral(_, value) if !value.is_zero())
    }

    /// Whether this operator, of any domain, is at the root of the term.
    pub fn has_operator(&self, term: Term<'a>, wanted: Operator) -> bool {
        self.operator(term)
            .is_some_and(|(_, operator)| operator == wanted)
    }

    /// The two operands, if this binary operator is at the root of the term.
    pub fn as_operation(&self, term: Term<'a>, operator: Operator) -> Option<[Term<'a>; 2]> {
        self.has_operator(term, operator).then(|| term.sides())
    }
}
