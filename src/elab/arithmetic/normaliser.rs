//! Proves that a term equals its normal form, a polynomial as in `polynomial.rs`.
//!
//! ```text
//! (x + 1) * (x - 1)  =  1 * (x * x) + -1
//! ```

use super::ring::{Ring, result};
use crate::kernel::{Domain, Head, Interpretation, Operator, Proof, Term};
use crate::limits::theories::{CALCULATION_WEIGHT, LONGEST_INSERTED_SUM};
use crate::logic::Side;
use crate::stack::deeper;
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;
use std::iter::successors;

/// Normalises terms, each only once.
pub(crate) struct Normaliser<'r, 'a> {
    pub ring: Ring<'r, 'a>,
    normalised: FxHashMap<Term<'a>, Proof<'a>>,
}

impl<'r, 'a> Normaliser<'r, 'a> {
    pub fn new(ring: Ring<'r, 'a>) -> Self {
        Self {
            ring,
            normalised: FxHashMap::default(),
        }
    }

    /// None if the term is no number, or if the budget runs out.
    pub fn normal_form(&mut self, term: Term<'a>) -> Option<Term<'a>> {
        self.normalise(term).map(result)
    }

    /// Proves an equation whose sides have the same normal form.
    pub fn identity(&mut self, equation: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.ring.proofs;
        let left = self.normalise(equation.left())?;
        let right = self.normalise(equation.right())?;
        if result(left) != result(right) {
            return None;
        }
        let back_to_right = proofs.orient(right, proofs.flipped(right.conclusion)?);
        Some(self.transitivity(left, back_to_right))
    }

    /// Joins `a = b` and `b = c`, and leaves out one that changes nothing.
    fn transitivity(&mut self, first: Proof<'a>, second: Proof<'a>) -> Proof<'a> {
        let is_trivial = |proof: Proof<'a>| proof.conclusion.left() == proof.conclusion.right();
        if is_trivial(first) {
            return second;
        }
        match self.ring.proofs.domain(first.conclusion.equated_sort()) {
            Some(domain) if !is_trivial(second) => {
                self.ring.infer(domain, "transitive", &[first, second])
            }
            _ => first,
        }
    }

    /// Proves that the term equals its [normal form](Self::normal_form).
    pub(super) fn normalise(&mut self, term: Term<'a>) -> Option<Proof<'a>> {
        if let Some(&proof) = self.normalised.get(&term) {
            return Some(proof);
        }
        self.ring.budget.charge(CALCULATION_WEIGHT)?;
        let proof = deeper(|| self.by_root(term))?;
        let proof = if result(proof) == term {
            self.ring.proofs.reflexivity(term)
        } else {
            self.ring.shared(proof)
        };
        self.normalised.insert(term, proof);
        Some(proof)
    }

    /// Extends a proof of `a = b` to the normal form of `b`.
    fn normalise_after(&mut self, step: Proof<'a>) -> Option<Proof<'a>> {
        let rest = self.normalise(result(step))?;
        Some(self.transitivity(step, rest))
    }

    /// Normalises the operands, and combines their polynomials as the root of the term says.
    fn by_root(&mut self, term: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.ring.proofs;
        let domain = proofs.domain_of(term)?;
        if self.is_integer(term) {
            return Some(proofs.reflexivity(term));
        }
        if let Some(regrouped) = self.pair_summands(domain, term) {
            return self.normalise_after(regrouped);
        }
        match (proofs.operator(term), term.args) {
            (Some((_, Operator::Sum)), &[left, right]) => {
                let left = self.normalise(left)?;
                let right = self.normalise(right)?;
                let sum = self.ring.add(domain, result(left), result(right))?;
                Some(self.ring.infer(domain, "sum_of", &[left, right, sum]))
            }
            (Some((_, Operator::Product)), &[left, right]) => {
                let left = self.normalise(left)?;
                let right = self.normalise(right)?;
                let product = self.ring.multiply(domain, result(left), result(right))?;
                Some(
                    self.ring
                        .infer(domain, "product_of", &[left, right, product]),
                )
            }
            (Some((_, Operator::Uminus)), &[operand]) => {
                let operand = self.normalise(operand)?;
                let minus_one = proofs.binary(domain, &RBig::NEG_ONE);
                let negated = self.ring.scale(domain, minus_one, result(operand))?;
                Some(self.ring.infer(domain, "uminus_of", &[operand, negated]))
            }
            (Some((Domain::Rat | Domain::Real, Operator::Quotient)), &[dividend, divisor])
                if self.is_nonzero_constant(divisor)? =>
            {
                self.divide(domain, dividend, divisor)
            }
            (Some((source, operator)), _) if operator.embeds(source) => {
                let step = self.push_conversion(source, domain, term);
                self.after_step_or_as_atom(domain, term, step)
            }
            _ => {
                let step = self.ring.facts.unfolding(term);
                self.after_step_or_as_atom(domain, term, step)
            }
        }
    }

    /// Goes on from a `step` that rewrites the term. Without one, the term is an atom.
    fn after_step_or_as_atom(
        &mut self,
        domain: Domain,
        term: Term<'a>,
        step: Option<Proof<'a>>,
    ) -> Option<Proof<'a>> {
        match step {
            Some(step) => self.normalise_after(step),
            None => Some(self.ring.instance(domain, "atom", &[term])),
        }
    }

    /// Normalises a quotient by a constant other than zero, as the product with its inverse.
    fn divide(
        &mut self,
        domain: Domain,
        dividend: Term<'a>,
        divisor: Term<'a>,
    ) -> Option<Proof<'a>> {
        let dividend = self.normalise(dividend)?;
        let divisor = self.normalise(divisor)?;
        let ring = &mut self.ring;
        let inverse = RBig::ONE / ring.value(result(divisor));
        let inverse = ring.proofs.binary(domain, &inverse);
        let is_inverse = ring.product(domain, result(divisor), inverse)?;
        let is_inverse = ring.shared(is_inverse);
        let scaled = ring.scale(domain, inverse, result(dividend))?;
        Some(ring.infer(
            domain,
            "quotient_of",
            &[dividend, divisor, is_inverse, scaled],
        ))
    }

    /// Proves that a long sum, nested to either side, is the sum of its summands in pairs.
    /// Normalising that is a merge sort, where adding one summand at a time takes quadratic time.
    fn pair_summands(&mut self, domain: Domain, sum: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.ring.proofs;
        let nested_sums = |side: Side| {
            successors(Some(sum), move |&outer| {
                proofs
                    .has_operator(outer, Operator::Sum)
                    .then(|| outer.side(side))
            })
        };
        let (lemma, side) = [("sum_paired", Side::Right), ("paired_sum", Side::Left)]
            .into_iter()
            .find(|&(_, side)| nested_sums(side).nth(LONGEST_INSERTED_SUM).is_some())?;

        let every_other: Vec<Term<'a>> = nested_sums(side).step_by(2).collect();
        let (&innermost, outer_sums) = every_other.split_last()?;
        let mut proof = proofs.reflexivity(innermost);
        for &outer in outer_sums.iter().rev() {
            proof = self.ring.equate(domain, outer, lemma, &[proof]);
        }
        Some(proof)
    }

    /// Whether the term is an integer in binary, with no leading zero and no sign on zero.
    fn is_integer(&self, term: Term<'a>) -> bool {
        let proofs = self.ring.proofs;
        let mut highest_digit = term;
        if proofs.has_operator(term, Operator::Uminus) {
            highest_digit = term.operand();
        }
        while let Some((_, Operator::Bit0 | Operator::Bit1)) = proofs.operator(highest_digit) {
            highest_digit = highest_digit.operand();
        }
        let Interpretation::Numeral(_, value) = proofs.interpretation(highest_digit) else {
            return false;
        };
        value.is_one() || (value.is_zero() && highest_digit == term)
    }

    /// None if the budget runs out.
    fn is_nonzero_constant(&mut self, term: Term<'a>) -> Option<bool> {
        let polynomial = self.normal_form(term)?;
        Some(self.ring.is_constant(polynomial) && !self.ring.is_zero(polynomial))
    }

    /// Moves a conversion to a larger domain one step inward, unless it is on an atom.
    fn push_conversion(
        &mut self,
        source: Domain,
        target: Domain,
        conversion: Term<'a>,
    ) -> Option<Proof<'a>> {
        let operand = conversion.operand();
        let lemma = match self.ring.proofs.interpretation(operand) {
            Interpretation::Numeral(_, value) if value.is_zero() => "up_zero",
            Interpretation::Numeral(_, value) if value.is_one() => "up_one",
            Interpretation::Operator(_, Operator::Sum) => "up_sum",
            Interpretation::Operator(_, Operator::Product) => "up_product",
            Interpretation::Operator(_, Operator::Uminus) => "up_uminus",
            Interpretation::Operator(Domain::Int, Operator::ToRat) => {
                return Some(self.ring.instance(Domain::Int, "through_rat", operand.args));
            }
            Interpretation::Operator(Domain::Rat, Operator::Quotient)
                if self.is_nonzero_constant(operand.right())? =>
            {
                return self.convert_quotient(source, target, conversion);
            }
            _ => {
                let unfolding = self.ring.facts.unfolding(operand)?;
                return Some(self.rewrite_operand(conversion, unfolding));
            }
        };
        Some(
            self.ring
                .instance_for((source, target), lemma, operand.args),
        )
    }

    /// The same for the conversion of a quotient by a constant. The lemma asks for a positive
    /// integer as the divisor, so any other quotient is normalised first.
    fn convert_quotient(
        &mut self,
        source: Domain,
        target: Domain,
        conversion: Term<'a>,
    ) -> Option<Proof<'a>> {
        let quotient = conversion.operand();
        let divisor = quotient.right();
        if self.is_integer(divisor)
            && let Some(positive) = self.ring.positive(source, divisor)
        {
            let lemma = self
                .ring
                .instance_for((source, target), "up_fraction", quotient.args);
            return Some(self.ring.proofs.apply(lemma, &[positive]));
        }
        let normalised = self.normalise(quotient)?;
        Some(self.rewrite_operand(conversion, normalised))
    }

    /// Proves `f(a) = f(b)` from `a = b`, where the term is `f(a)`.
    fn rewrite_operand(&self, term: Term<'a>, equation: Proof<'a>) -> Proof<'a> {
        let proofs = self.ring.proofs;
        let with_hole = proofs.make(term.head, &[proofs.constant(Head::Bound(0))]);
        let motive = proofs.equation(term, with_hole);
        proofs.rewrite(equation, motive, proofs.reflexivity(term))
    }
}
