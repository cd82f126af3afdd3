//! Makes and recognises the terms of arithmetic.

use crate::kernel::interpretation::{Domain, Interpretation, Operator};
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, Term};
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_ratio::RBig;

impl<'a> Terms<'a> {
    pub fn numbers(&self, domain: Domain) -> Term<'a> {
        let describe = || {
            (
                format!("${}", domain.name()),
                Vec::new(),
                self.constant(Head::Set),
            )
        };
        self.constant(Head::Symbol(
            self.intern(Interpretation::Numbers(domain), describe),
        ))
    }

    /// A numeral is named as it was first spelt. An integer's value must be one.
    pub fn numeral(&self, domain: Domain, value: RBig, spelling: Option<&str>) -> Term<'a> {
        assert!(
            domain != Domain::Int || value.is_int(),
            "a fraction is no integer"
        );
        let describe = || {
            let canonical = || {
                if domain == Domain::Int {
                    value.to_string()
                } else {
                    format!("{}/{}", value.numerator(), value.denominator())
                }
            };
            (
                spelling.map_or_else(canonical, str::to_owned),
                Vec::new(),
                self.numbers(domain),
            )
        };
        self.constant(Head::Symbol(
            self.intern(Interpretation::Numeral(domain, value.clone()), describe),
        ))
    }

    pub fn operate(&self, domain: Domain, operator: Operator, args: &[Term<'a>]) -> Term<'a> {
        let describe = || {
            let params = vec![self.numbers(domain); operator.arity()];
            let result = operator
                .result(domain)
                .map_or(self.constant(Head::Prop), |result| self.numbers(result));
            (format!("${}", operator.name()), params, result)
        };
        self.make(
            Head::Symbol(self.intern(Interpretation::Operator(domain, operator), describe)),
            args,
        )
    }

    /// That of the symbol at the root.
    pub fn interpretation(&self, term: Term<'a>) -> &'a Interpretation {
        term.symbol().map_or(&Interpretation::Free, |symbol| {
            &self.symbol(symbol).interpretation
        })
    }

    pub fn domain(&self, sort: Term<'a>) -> Option<Domain> {
        if let Interpretation::Numbers(domain) = *self.interpretation(sort) {
            Some(domain)
        } else {
            None
        }
    }

    pub fn operator(&self, term: Term<'a>) -> Option<(Domain, Operator)> {
        if let Interpretation::Operator(domain, operator) = *self.interpretation(term) {
            Some((domain, operator))
        } else {
            None
        }
    }

    /// The value as a term over 0 and 1. A positive integer is its binary digits, the lowest outermost.
    pub fn binary(&self, domain: Domain, value: &RBig) -> Term<'a> {
        if !value.is_int() {
            let parts = [
                value.numerator().clone().into(),
                value.denominator().clone().into(),
            ];
            return self.operate(
                domain,
                Operator::Quotient,
                &parts.map(|part| self.binary(domain, &part)),
            );
        }
        let magnitude = value.numerator().unsigned_abs();
        let Some(lower_bits) = magnitude.bit_len().checked_sub(1) else {
            return self.numeral(domain, RBig::ZERO, None);
        };
        let positive =
            (0..lower_bits).rfold(self.numeral(domain, RBig::ONE, None), |higher, at| {
                self.operate(
                    domain,
                    if magnitude.bit(at) {
                        Operator::Bit1
                    } else {
                        Operator::Bit0
                    },
                    &[higher],
                )
            });
        if *value < RBig::ZERO {
            self.operate(domain, Operator::Uminus, &[positive])
        } else {
            positive
        }
    }
}
