//! Adds and multiplies polynomials in normal form, and proves each result.
//!
//! ```text
//! c1 * m1 + (c2 * m2 + (… + c))
//! ```
//!
//! Each `c` is a constant, and only the last may be zero. Each `m` is a monomial: a product of
//! atoms, nested to the right. An atom is a term that is not built by the operations of a ring.
//! Terms are ordered by when they were made: the newest monomial comes first, and the oldest
//! factor.

use super::numerals::is_zero_or_one;
use super::ring::{Ring, result};
use crate::kernel::{Domain, Operator, Proof, Term};
use crate::limits::theories::CALCULATION_WEIGHT;
use crate::stack::deeper;
use dashu_ratio::RBig;
use std::iter::successors;

/// A polynomial that is no constant, as `coefficient * monomial + rest`.
#[derive(Clone, Copy)]
struct Leading<'a> {
    coefficient: Term<'a>,
    monomial: Term<'a>,
    rest: Term<'a>,
}

/// A polynomial, with its constants read as numbers.
pub(crate) struct Summands<'a> {
    /// Each with its coefficient.
    pub monomials: Vec<(Term<'a>, RBig)>,
    pub constant: RBig,
}

impl<'a> Ring<'_, 'a> {
    fn leading(&self, polynomial: Term<'a>) -> Option<Leading<'a>> {
        let [first, rest] = self.proofs.as_operation(polynomial, Operator::Sum)?;
        let [coefficient, monomial] = first.sides();
        Some(Leading {
            coefficient,
            monomial,
            rest,
        })
    }

    pub(super) fn is_constant(&self, polynomial: Term<'a>) -> bool {
        self.leading(polynomial).is_none()
    }

    pub fn summands(&self, polynomial: Term<'a>) -> Summands<'a> {
        let mut monomials = Vec::new();
        let mut rest = polynomial;
        while let Some(leading) = self.leading(rest) {
            monomials.push((leading.monomial, self.value(leading.coefficient)));
            rest = leading.rest;
        }
        Summands {
            monomials,
            constant: self.value(rest),
        }
    }

    /// The atoms of a monomial, each as often as its exponent says.
    pub fn factors(&self, monomial: Term<'a>) -> impl Iterator<Item = Term<'a>> {
        let split = |term| self.proofs.as_operation(term, Operator::Product);
        let suffixes = successors(Some(monomial), move |&suffix| {
            split(suffix).map(|[_, rest]| rest)
        });
        suffixes.map(move |suffix| split(suffix).map_or(suffix, |[first, _]| first))
    }

    /// Proves `p + q = r`, for polynomials.
    pub(super) fn add(&mut self, domain: Domain, p: Term<'a>, q: Term<'a>) -> Option<Proof<'a>> {
        self.budget.charge(CALCULATION_WEIGHT)?;
        deeper(|| self.merge_summands(domain, p, q))
    }

    /// Takes the newer of the two leading monomials, or both if they are the same, and adds the
    /// rest.
    fn merge_summands(&mut self, domain: Domain, p: Term<'a>, q: Term<'a>) -> Option<Proof<'a>> {
        let sum = self.proofs.sum(domain, p, q);
        let (lemma, premises) = match (self.leading(p), self.leading(q)) {
            _ if self.is_zero(q) => ("sum_zero", vec![]),
            _ if self.is_zero(p) => ("zero_sum", vec![]),
            (None, None) => {
                let constants = self.sum(domain, p, q)?;
                return Some(self.shared(constants));
            }
            (Some(left), Some(right)) if left.monomial == right.monomial => {
                let coefficients = self.add(domain, left.coefficient, right.coefficient)?;
                let rests = self.add(domain, left.rest, right.rest)?;
                let cancels = self.is_zero(result(coefficients));
                let lemma = if cancels { "add_opposite" } else { "add_alike" };
                (lemma, vec![coefficients, rests])
            }
            (Some(left), Some(right)) if left.monomial.id > right.monomial.id => {
                ("add_left", vec![self.add(domain, left.rest, q)?])
            }
            (Some(left), None) => ("add_left", vec![self.add(domain, left.rest, q)?]),
            (_, Some(right)) => ("add_right", vec![self.add(domain, p, right.rest)?]),
        };
        Some(self.equate(domain, sum, lemma, &premises))
    }

    /// Proves `k * p = r`, for a constant `k` and polynomials.
    pub(super) fn scale(&mut self, domain: Domain, k: Term<'a>, p: Term<'a>) -> Option<Proof<'a>> {
        self.budget.charge(CALCULATION_WEIGHT)?;
        let product = self.proofs.product(domain, k, p);
        let Some(leading) = self.leading(p) else {
            let constants = self.product(domain, k, p)?;
            return Some(self.shared(constants));
        };
        if is_zero_or_one(k) {
            let lemma = if self.is_zero(k) {
                "zero_product"
            } else {
                "one_product"
            };
            return Some(self.equate(domain, product, lemma, &[]));
        }
        let coefficient = self.scale(domain, k, leading.coefficient)?;
        let rest = deeper(|| self.scale(domain, k, leading.rest))?;
        Some(self.equate(domain, product, "scale", &[coefficient, rest]))
    }

    /// Proves `p * q = r`, for polynomials.
    pub(super) fn multiply(
        &mut self,
        domain: Domain,
        p: Term<'a>,
        q: Term<'a>,
    ) -> Option<Proof<'a>> {
        let Some(leading) = self.leading(p) else {
            return self.scale(domain, p, q);
        };
        if self.is_constant(q) {
            let commuted = self.scale(domain, q, p)?;
            return Some(self.infer(domain, "product_commuted", &[commuted]));
        }
        let by_monomial = self.times_monomial(domain, leading.monomial, q)?;
        let by_first = self.scale(domain, leading.coefficient, result(by_monomial))?;
        let by_rest = deeper(|| self.multiply(domain, leading.rest, q))?;
        let total = self.add(domain, result(by_first), result(by_rest))?;
        Some(self.infer(domain, "multiply", &[by_monomial, by_first, by_rest, total]))
    }

    /// Proves `m * q = r`, for a monomial `m` and polynomials.
    fn times_monomial(&mut self, domain: Domain, m: Term<'a>, q: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let product = proofs.product(domain, m, q);
        let Some(leading) = self.leading(q) else {
            let lemma = if self.is_zero(q) {
                "product_zero"
            } else {
                "monomial_constant"
            };
            return Some(self.equate(domain, product, lemma, &[]));
        };
        let monomials = self.merge_factors(domain, m, leading.monomial)?;
        let rest = deeper(|| self.times_monomial(domain, m, leading.rest))?;

        // Multiplying does not keep the order of monomials, so the first is put in place by a sum.
        let summand = proofs.product(domain, leading.coefficient, result(monomials));
        let first = proofs.sum(domain, summand, proofs.zero(domain));
        let total = self.add(domain, first, result(rest))?;
        Some(self.equate(domain, product, "monomial_sum", &[monomials, rest, total]))
    }

    /// Proves `m * n = k`, for monomials, by inserting each factor of `m` into `n`.
    fn merge_factors(&mut self, domain: Domain, m: Term<'a>, n: Term<'a>) -> Option<Proof<'a>> {
        self.budget.charge(CALCULATION_WEIGHT)?;
        let proofs = self.proofs;
        let product = proofs.product(domain, m, n);
        if let Some([first, rest]) = proofs.as_operation(m, Operator::Product) {
            let with_rest = deeper(|| self.merge_factors(domain, rest, n))?;
            let with_all = self.merge_factors(domain, first, result(with_rest))?;
            return Some(self.equate(domain, product, "factors_inward", &[with_rest, with_all]));
        }
        let is_in_order = self.factors(n).next().is_some_and(|first| m.id <= first.id);
        if is_in_order {
            return Some(proofs.reflexivity(product));
        }
        let Some([_, rest]) = proofs.as_operation(n, Operator::Product) else {
            return Some(self.equate(domain, product, "product_commutes", &[]));
        };
        let inserted = deeper(|| self.merge_factors(domain, m, rest))?;
        Some(self.equate(domain, product, "factor_inward", &[inserted]))
    }
}
