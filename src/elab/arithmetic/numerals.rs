//! Calculates with constants, and proves each result with a lemma for each binary digit.
//!
//! A constant is a term over 0 and 1, with its lowest digit outermost. For `2 + 3`:
//!
//! ```text
//! 1 + 1 = bit0(1)                       next_one
//! bit0(1) + bit1(1) = bit1(bit0(1))     sum_even_odd
//! ```

use super::ring::{Ring, result};
use crate::kernel::{Domain, Interpretation, Operator, Proof, Term};
use crate::limits::theories::{CALCULATION_WEIGHT, DIGIT_WEIGHT, LONGEST_REPEATED_CALCULATION};
use crate::stack::deeper;
use dashu_int::ops::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// The outermost layer of a constant.
#[derive(Clone, Copy)]
enum Layer<'a> {
    Zero,
    One,
    /// Twice the term.
    Even(Term<'a>),
    /// Twice the term, plus one.
    Odd(Term<'a>),
    Negative(Term<'a>),
    /// The numerator and the denominator.
    Fraction(Term<'a>, Term<'a>),
}

use Layer::*;

/// The last step of a calculation: the name of a lemma, and the proofs of its antecedents.
type LastStep<'a> = (&'static str, Vec<Proof<'a>>);

pub(super) fn lcm(a: &UBig, b: &UBig) -> UBig {
    a * b / a.gcd(b)
}

/// Whether a constant is 0 or 1, which alone have no arguments.
pub(super) fn is_zero_or_one(constant: Term<'_>) -> bool {
    constant.args.is_empty()
}

impl<'a> Ring<'_, 'a> {
    fn layer(&self, constant: Term<'a>) -> Layer<'a> {
        match (self.proofs.interpretation(constant), constant.args) {
            (Interpretation::Operator(_, Operator::Bit0), &[half]) => Even(half),
            (Interpretation::Operator(_, Operator::Bit1), &[half]) => Odd(half),
            (_, &[magnitude]) => Negative(magnitude),
            (_, &[numerator, denominator]) => Fraction(numerator, denominator),
            (Interpretation::Numeral(_, value), _) if value.is_zero() => Zero,
            _ => One,
        }
    }

    /// The number that a constant stands for.
    pub(super) fn value(&self, constant: Term<'a>) -> RBig {
        let mut digits = UBig::ZERO;
        let mut position = 0;
        let mut rest = constant;
        loop {
            self.proofs.spend(DIGIT_WEIGHT);
            rest = match self.layer(rest) {
                Zero => return RBig::ZERO,
                Negative(magnitude) => return -self.value(magnitude),
                Fraction(numerator, denominator) => {
                    return self.value(numerator) / self.value(denominator);
                }
                Even(half) => half,
                Odd(half) => {
                    digits.set_bit(position);
                    half
                }
                One => {
                    digits.set_bit(position);
                    return digits.into();
                }
            };
            position += 1;
        }
    }

    pub(super) fn is_zero(&self, constant: Term<'a>) -> bool {
        is_zero_or_one(constant) && matches!(self.layer(constant), Zero)
    }

    fn integer(&self, domain: Domain, value: impl Into<IBig>) -> Term<'a> {
        self.proofs.binary(domain, &RBig::from(value.into()))
    }

    /// Proves `a + b = c`, for constants.
    pub(super) fn sum(&mut self, domain: Domain, a: Term<'a>, b: Term<'a>) -> Option<Proof<'a>> {
        self.budget.charge(CALCULATION_WEIGHT)?;
        let sum = self.proofs.sum(domain, a, b);
        let (lemma, premises) = deeper(|| self.sum_step(domain, a, b))?;
        Some(self.equate(domain, sum, lemma, &premises))
    }

    fn sum_step(&mut self, domain: Domain, a: Term<'a>, b: Term<'a>) -> Option<LastStep<'a>> {
        Some(match (self.layer(a), self.layer(b)) {
            (_, Zero) => ("sum_zero", vec![]),
            (Zero, _) => ("zero_sum", vec![]),
            (Fraction(..), _) | (_, Fraction(..)) => self.fraction_sum_step(domain, a, b)?,
            (Negative(a), Negative(b)) => ("sum_negated", vec![self.sum(domain, a, b)?]),
            (_, Negative(b)) if a == b => ("sum_uminus", vec![]),
            (_, Negative(b)) => self.difference_step(domain, a, b)?,
            (One, One) => ("next_one", vec![]),
            (Even(_), One) => ("next_even", vec![]),
            (Odd(a), One) => ("next_odd", vec![self.sum(domain, a, b)?]),
            (Even(a), Even(b)) => ("sum_even_even", vec![self.sum(domain, a, b)?]),
            (Even(a), Odd(b)) => ("sum_even_odd", vec![self.sum(domain, a, b)?]),
            (Odd(a), Odd(b)) => {
                let halves = self.sum(domain, a, b)?;
                let with_carry = self.sum(domain, result(halves), self.integer(domain, 1))?;
                ("sum_odd_odd", vec![halves, with_carry])
            }
            _ => ("sum_commuted", vec![self.sum(domain, b, a)?]),
        })
    }

    /// For `a + -b`, with different positive integers. The difference is confirmed by adding it to
    /// the smaller one.
    fn difference_step(
        &mut self,
        domain: Domain,
        a: Term<'a>,
        b: Term<'a>,
    ) -> Option<LastStep<'a>> {
        let difference = self.value(a) - self.value(b);
        if difference > RBig::ZERO {
            let excess = self.proofs.binary(domain, &difference);
            Some(("sum_minus_less", vec![self.sum(domain, excess, b)?]))
        } else {
            let deficit = self.proofs.binary(domain, &-difference);
            Some(("sum_minus_more", vec![self.sum(domain, deficit, a)?]))
        }
    }

    /// Multiplies the summands and their total by a common denominator, which leaves integers.
    fn fraction_sum_step(
        &mut self,
        domain: Domain,
        a: Term<'a>,
        b: Term<'a>,
    ) -> Option<LastStep<'a>> {
        let a_value = self.value(a);
        let b_value = self.value(b);
        let common = lcm(a_value.denominator(), b_value.denominator());
        let total = self.proofs.binary(domain, &(a_value + b_value));

        let cleared = [a, b, total].map(|constant| self.cleared(domain, &common, constant));
        let [Some(a_cleared), Some(b_cleared), Some(total_cleared)] = cleared else {
            return None;
        };
        let numerators = self.sum(domain, result(a_cleared), result(b_cleared))?;
        let positive = self.positive(domain, self.integer(domain, common))?;
        let premises = vec![positive, a_cleared, b_cleared, total_cleared, numerators];
        Some(("fraction_sum", premises))
    }

    /// Proves `a * b = c`, for constants.
    pub(super) fn product(
        &mut self,
        domain: Domain,
        a: Term<'a>,
        b: Term<'a>,
    ) -> Option<Proof<'a>> {
        self.budget.charge(CALCULATION_WEIGHT)?;
        let product = self.proofs.product(domain, a, b);
        let (lemma, premises) = deeper(|| self.product_step(domain, a, b))?;
        Some(self.equate(domain, product, lemma, &premises))
    }

    fn product_step(&mut self, domain: Domain, a: Term<'a>, b: Term<'a>) -> Option<LastStep<'a>> {
        // Each odd digit of `b` costs a sum, so `b` should be the shorter factor.
        let is_shorter_last = b.size <= a.size;
        Some(match (self.layer(a), self.layer(b)) {
            (_, Zero) => ("product_zero", vec![]),
            (Zero, _) => ("zero_product", vec![]),
            (_, One) => ("product_one", vec![]),
            (One, _) => ("one_product", vec![]),
            (Fraction(..), _) | (_, Fraction(..)) => self.fraction_product_step(domain, a, b)?,
            (Negative(a), Negative(_)) => {
                ("product_negated_twice", vec![self.product(domain, a, b)?])
            }
            (Negative(a), _) => ("product_negated", vec![self.product(domain, a, b)?]),
            (_, Even(half)) if is_shorter_last => {
                ("product_even", vec![self.product(domain, a, half)?])
            }
            (_, Odd(half)) if is_shorter_last => {
                let even = self.proofs.operate(domain, Operator::Bit0, &[half]);
                let times_even = self.product(domain, a, even)?;
                let once_more = self.sum(domain, result(times_even), a)?;
                ("product_odd", vec![times_even, once_more])
            }
            _ => ("product_commuted", vec![self.product(domain, b, a)?]),
        })
    }

    /// Multiplies each factor by its denominator, and their total by both, which leaves integers.
    fn fraction_product_step(
        &mut self,
        domain: Domain,
        a: Term<'a>,
        b: Term<'a>,
    ) -> Option<LastStep<'a>> {
        let a_value = self.value(a);
        let b_value = self.value(b);
        let common = a_value.denominator() * b_value.denominator();
        let total = self.proofs.binary(domain, &(&a_value * &b_value));

        let a_denominator = self.integer(domain, a_value.denominator().clone());
        let b_denominator = self.integer(domain, b_value.denominator().clone());
        let denominators = self.product(domain, a_denominator, b_denominator)?;

        let a_cleared = self.cleared(domain, a_value.denominator(), a)?;
        let b_cleared = self.cleared(domain, b_value.denominator(), b)?;
        let total_cleared = self.cleared(domain, &common, total)?;
        let numerators = self.product(domain, result(a_cleared), result(b_cleared))?;
        let positive = self.positive(domain, result(denominators))?;
        let premises = vec![
            positive,
            denominators,
            a_cleared,
            b_cleared,
            total_cleared,
            numerators,
        ];
        Some(("fraction_product", premises))
    }

    /// Proves `multiple * constant = n`, for an integer `n`. The constant's denominator must divide
    /// `multiple`.
    fn cleared(
        &mut self,
        domain: Domain,
        multiple: &UBig,
        constant: Term<'a>,
    ) -> Option<Proof<'a>> {
        let Fraction(numerator, denominator) = self.layer(constant) else {
            return self.product(domain, self.integer(domain, multiple.clone()), constant);
        };
        let factor = self.integer(domain, multiple / self.value(constant).denominator());
        let premises = [
            self.positive(domain, denominator)?,
            self.product(domain, factor, denominator)?,
            self.product(domain, factor, numerator)?,
        ];
        Some(self.infer(domain, "cleared", &premises))
    }

    /// Proves `0 < integer`, if that is so.
    pub(super) fn positive(&mut self, domain: Domain, integer: Term<'a>) -> Option<Proof<'a>> {
        self.budget.charge(CALCULATION_WEIGHT)?;
        let (lemma, half) = match self.layer(integer) {
            One => return Some(self.instance(domain, "one_positive", &[])),
            Even(half) => ("positive_even", half),
            Odd(half) => ("positive_odd", half),
            _ => return None,
        };
        let premise = deeper(|| self.positive(domain, half))?;
        Some(self.infer(domain, lemma, &[premise]))
    }

    /// Makes a lemma of a long calculation without variables, so that a script has it only once.
    pub(super) fn shared(&mut self, proof: Proof<'a>) -> Proof<'a> {
        let statement = proof.conclusion;
        let is_closed_equation = statement.var_limit == 0 && statement.is_equation();
        if proof.size() <= LONGEST_REPEATED_CALCULATION || !is_closed_equation {
            return proof;
        }
        let known = self.facts.find(statement);
        known.unwrap_or_else(|| self.facts.remember(proof))
    }
}
