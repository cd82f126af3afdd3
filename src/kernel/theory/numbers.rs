//! Makes and recognises the terms of arithmetic.

use crate::kernel::interpretation::{Domain, Interpretation, Operator};
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, Term};
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_ratio::RBig;

impl<'a> Terms<'a> {
    /// The sort `$int`, `$rat` or `$real`.
    pub fn numbers(&self, domain: Domain) -> Term<'a> {
        let symbol = self.intern(Interpretation::Numbers(domain), || {
            let name = format!("${}", domain.name());
            (name, Vec::new(), self.constant(Head::Set))
        });
        self.constant(Head::Symbol(symbol))
    }

    /// There is one numeral for each value, named by its first `spelling`. In `$int` the value must
    /// be an integer.
    pub fn numeral(&self, domain: Domain, value: RBig, spelling: Option<&str>) -> Term<'a> {
        assert!(
            domain != Domain::Int || value.is_int(),
            "a fraction is no integer"
        );
        let symbol = self.intern(Interpretation::Numeral(domain, value.clone()), || {
            let name = match (spelling, domain) {
                (Some(spelling), _) => spelling.to_owned(),
                (None, Domain::Int) => value.to_string(),
                (None, _) => format!("{}/{}", value.numerator(), value.denominator()),
            };
            (name, Vec::new(), self.numbers(domain))
        });
        self.constant(Head::Symbol(symbol))
    }

    /// The operator, applied to `args`, which are of `domain`.
    pub fn operate(&self, domain: Domain, operator: Operator, args: &[Term<'a>]) -> Term<'a> {
        let symbol = self.intern(Interpretation::Operator(domain, operator), || {
            let params = vec![self.numbers(domain); operator.arity()];
            let prop = self.constant(Head::Prop);
            let result = operator
                .result(domain)
                .map_or(prop, |result| self.numbers(result));
            (format!("${}", operator.name()), params, result)
        });
        self.make(Head::Symbol(symbol), args)
    }

    /// The domain, if this is a sort of numbers.
    pub fn domain(&self, sort: Term<'a>) -> Option<Domain> {
        if let Interpretation::Numbers(domain) = *self.interpretation(sort) {
            Some(domain)
        } else {
            None
        }
    }

    /// The operator of arithmetic at the root of the term, with the domain of its arguments.
    pub fn operator(&self, term: Term<'a>) -> Option<(Domain, Operator)> {
        if let Interpretation::Operator(domain, operator) = *self.interpretation(term) {
            Some((domain, operator))
        } else {
            None
        }
    }

    /// The value as a term over 0 and 1. A positive integer is its binary digits, the lowest
    /// outermost, so 6 is `bit0(bit1(1))`.
    pub fn binary(&self, domain: Domain, value: &RBig) -> Term<'a> {
        if !value.is_int() {
            let numerator = self.binary(domain, &value.numerator().clone().into());
            let denominator = self.binary(domain, &value.denominator().clone().into());
            return self.operate(domain, Operator::Quotient, &[numerator, denominator]);
        }
        let magnitude = value.numerator().unsigned_abs();
        let Some(lower_bits) = magnitude.bit_len().checked_sub(1) else {
            return self.numeral(domain, RBig::ZERO, None);
        };
        let mut positive = self.numeral(domain, RBig::ONE, None);
        for position in (0..lower_bits).rev() {
            let digit = if magnitude.bit(position) {
                Operator::Bit1
            } else {
                Operator::Bit0
            };
            positive = self.operate(domain, digit, &[positive]);
        }
        if *value < RBig::ZERO {
            self.operate(domain, Operator::Uminus, &[positive])
        } else {
            positive
        }
    }
}
