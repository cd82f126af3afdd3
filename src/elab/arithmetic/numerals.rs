//! Calculates with constants, which are terms in binary: a lemma for each digit.

use super::library::{Ring, result};
use crate::kernel::{Domain, Head, Interpretation, Operator, Proof, Term};
use crate::stack::deeper;
use dashu_int::ops::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// The outermost layer of a constant.
#[derive(Clone, Copy)]
enum Layer<'a> {
    Zero,
    One,
    Even(Term<'a>),
    Odd(Term<'a>),
    Negative(Term<'a>),
    Fraction(Term<'a>, Term<'a>),
}

use Layer::*;

pub(super) fn lcm(a: &UBig, b: &UBig) -> UBig {
    a * b / a.gcd(b)
}

impl<'a> Ring<'_, 'a> {
    fn layer(&self, constant: Term<'a>) -> Layer<'a> {
        match (self.proofs.interpretation(constant), constant.args) {
            (Interpretation::Operator(_, Operator::Bit0), &[half]) => Even(half),
            (Interpretation::Operator(_, Operator::Bit1), &[half]) => Odd(half),
            (_, &[magnitude]) => Negative(magnitude),
            (_, &[above, below]) => Fraction(above, below),
            (Interpretation::Numeral(_, value), _) if value.is_zero() => Zero,
            _ => One,
        }
    }

    pub fn value(&self, constant: Term<'a>) -> RBig {
        let (mut digits, mut count, mut rest) = (UBig::ZERO, 0, constant);
        loop {
            self.proofs.spend(1);
            rest = match self.layer(rest) {
                Zero => return RBig::ZERO,
                Negative(magnitude) => return -self.value(magnitude),
                Fraction(above, below) => return self.value(above) / self.value(below),
                Even(half) => half,
                Odd(half) => {
                    digits.set_bit(count);
                    half
                }
                One => {
                    digits.set_bit(count);
                    return digits.into();
                }
            };
            count += 1;
        }
    }

    pub(super) fn is_zero(&self, constant: Term<'a>) -> bool {
        constant.args.is_empty() && matches!(self.layer(constant), Zero)
    }

    fn integer(&self, domain: Domain, value: impl Into<IBig>) -> Term<'a> {
        self.proofs.binary(domain, &value.into().into())
    }

    /// Proves `a + b = c`, for the constant `c`.
    pub(super) fn sum(&mut self, domain: Domain, a: Term<'a>, b: Term<'a>) -> Option<Proof<'a>> {
        self.budget.charge(4)?;
        let left = self.proofs.operate(domain, Operator::Sum, &[a, b]);
        let (name, premises) = deeper(|| {
            Some(match (self.layer(a), self.layer(b)) {
                (_, Zero) => ("sum_zero", vec![]),
                (Zero, _) => ("zero_sum", vec![]),
                (Fraction(..), _) | (_, Fraction(..)) => {
                    let [x, y] = [a, b].map(|constant| self.value(constant));
                    let (common, total) = (
                        lcm(x.denominator(), y.denominator()),
                        self.proofs.binary(domain, &(&x + &y)),
                    );
                    let [x, y, z] =
                        [a, b, total].map(|constant| self.cleared(domain, &common, constant));
                    let sum = self.sum(domain, result(x?), result(y?))?;
                    (
                        "fraction_sum",
                        vec![
                            self.positive(domain, self.integer(domain, common))?,
                            x?,
                            y?,
                            z?,
                            sum,
                        ],
                    )
                }
                (Negative(a), Negative(b)) => ("sum_negated", vec![self.sum(domain, a, b)?]),
                (_, Negative(b)) if a == b => ("sum_uminus", vec![]),
                (_, Negative(b)) => match self.value(a) - self.value(b) {
                    excess if excess > RBig::ZERO => (
                        "sum_minus_less",
                        vec![self.sum(domain, self.proofs.binary(domain, &excess), b)?],
                    ),
                    deficit => (
                        "sum_minus_more",
                        vec![self.sum(domain, self.proofs.binary(domain, &-deficit), a)?],
                    ),
                },
                (One, One) => ("next_one", vec![]),
                (Even(_), One) => ("next_even", vec![]),
                (Odd(a), One) => ("next_odd", vec![self.sum(domain, a, b)?]),
                (Even(a), Even(b)) => ("sum_even_even", vec![self.sum(domain, a, b)?]),
                (Even(a), Odd(b)) => ("sum_even_odd", vec![self.sum(domain, a, b)?]),
                (Odd(a), Odd(b)) => {
                    let halves = self.sum(domain, a, b)?;
                    (
                        "sum_odd_odd",
                        vec![
                            halves,
                            self.sum(domain, result(halves), self.integer(domain, 1))?,
                        ],
                    )
                }
                _ => ("sum_commuted", vec![self.sum(domain, b, a)?]),
            })
        })?;
        Some(self.by(domain, name, &premises, Some(left)))
    }

    /// Proves `a * b = c`, for the constant `c`.
    pub(super) fn product(
        &mut self,
        domain: Domain,
        a: Term<'a>,
        b: Term<'a>,
    ) -> Option<Proof<'a>> {
        self.budget.charge(4)?;
        let left = self.proofs.operate(domain, Operator::Product, &[a, b]);
        let (name, premises) = deeper(|| {
            Some(match (self.layer(a), self.layer(b)) {
                (_, Zero) => ("product_zero", vec![]),
                (Zero, _) => ("zero_product", vec![]),
                (_, One) => ("product_one", vec![]),
                (One, _) => ("one_product", vec![]),
                (Fraction(..), _) | (_, Fraction(..)) => {
                    let [x, y] = [a, b].map(|constant| self.value(constant));
                    let (common, total) = (
                        x.denominator() * y.denominator(),
                        self.proofs.binary(domain, &(&x * &y)),
                    );
                    let [d, e] =
                        [&x, &y].map(|value| self.integer(domain, value.denominator().clone()));
                    let denominators = self.product(domain, d, e)?;
                    let (x, y) = (
                        self.cleared(domain, x.denominator(), a)?,
                        self.cleared(domain, y.denominator(), b)?,
                    );
                    let (z, numerators) = (
                        self.cleared(domain, &common, total)?,
                        self.product(domain, result(x), result(y))?,
                    );
                    (
                        "fraction_product",
                        vec![
                            self.positive(domain, result(denominators))?,
                            denominators,
                            x,
                            y,
                            z,
                            numerators,
                        ],
                    )
                }
                (Negative(a), Negative(_)) => {
                    ("product_negated_twice", vec![self.product(domain, a, b)?])
                }
                (Negative(a), _) => ("product_negated", vec![self.product(domain, a, b)?]),
                (_, Even(half)) if b.size <= a.size => {
                    ("product_even", vec![self.product(domain, a, half)?])
                }
                (_, Odd(half)) if b.size <= a.size => {
                    let even = self.product(
                        domain,
                        a,
                        self.proofs.operate(domain, Operator::Bit0, &[half]),
                    )?;
                    (
                        "product_odd",
                        vec![even, self.sum(domain, result(even), a)?],
                    )
                }
                _ => ("product_commuted", vec![self.product(domain, b, a)?]),
            })
        })?;
        Some(self.by(domain, name, &premises, Some(left)))
    }

    /// Proves `multiple * constant = n`, for the integer `n`. The constant's denominator divides `multiple`.
    fn cleared(
        &mut self,
        domain: Domain,
        multiple: &UBig,
        constant: Term<'a>,
    ) -> Option<Proof<'a>> {
        let Fraction(above, below) = self.layer(constant) else {
            return self.product(domain, self.integer(domain, multiple.clone()), constant);
        };
        let factor = self.integer(domain, multiple / self.value(constant).denominator());
        let premises = [
            self.positive(domain, below)?,
            self.product(domain, factor, below)?,
            self.product(domain, factor, above)?,
        ];
        Some(self.by(domain, "cleared", &premises, None))
    }

    /// Proves `0 < n`, for a positive integer.
    pub(super) fn positive(&mut self, domain: Domain, integer: Term<'a>) -> Option<Proof<'a>> {
        self.budget.charge(4)?;
        let (name, half) = match self.layer(integer) {
            One => return Some(self.instance(domain, "one_positive", &[])),
            Even(half) => ("positive_even", half),
            Odd(half) => ("positive_odd", half),
            _ => return None,
        };
        let premise = deeper(|| self.positive(domain, half))?;
        Some(self.by(domain, name, &[premise], None))
    }

    /// States a long calculation once, as a lemma, however often it is needed.
    pub(super) fn shared(&mut self, proof: Proof<'a>) -> Proof<'a> {
        const LONGEST_REPEATED: u32 = 12;
        if proof.size() <= LONGEST_REPEATED
            || proof.conclusion.var_limit > 0
            || proof.conclusion.head != Head::Eq
        {
            return proof;
        }
        self.facts
            .find(proof.conclusion)
            .unwrap_or_else(|| self.facts.remember(proof))
    }
}
