//! Proofs that a polynomial is positive or not negative, and the contradictions that they add up
//! to.
//!
//! ```text
//! literal          bound                 factor
//! y < x            0 <  x - y            2
//! ~(2*y < 2*x)     0 <= 2*y - 2*x        1
//! sum              0 <  0
//! ```

use super::normaliser::Normaliser;
use super::numerals::{is_zero_or_one, lcm};
use crate::kernel::{Domain, Head, Proof, Term};
use dashu_int::UBig;
use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_ratio::RBig;

/// A proof of `0 < polynomial` if it is strict, and otherwise of `~(polynomial < 0)`.
#[derive(Clone, Copy)]
pub(crate) struct Bound<'a> {
    pub domain: Domain,
    pub polynomial: Term<'a>,
    pub is_strict: bool,
    proof: Proof<'a>,
}

impl<'a> Bound<'a> {
    fn new(domain: Domain, proof: Proof<'a>) -> Self {
        let inequality = Inequality::of(proof.conclusion);
        Self {
            domain,
            polynomial: inequality.larger,
            is_strict: inequality.is_strict,
            proof,
        }
    }
}

/// `smaller < larger` if it is strict, and otherwise `~(larger < smaller)`.
struct Inequality<'a> {
    smaller: Term<'a>,
    larger: Term<'a>,
    is_strict: bool,
}

impl<'a> Inequality<'a> {
    fn of(literal: Term<'a>) -> Self {
        let is_strict = literal.is_positive();
        let [left, right] = literal.atom().sides();
        let (smaller, larger) = if is_strict {
            (left, right)
        } else {
            (right, left)
        };
        Self {
            smaller,
            larger,
            is_strict,
        }
    }
}

impl<'a> Normaliser<'_, 'a> {
    /// The bound that a proved `a < b` or `~(a < b)` gives, or the two of a proved `a = b`.
    /// A bound on integers is made as tight as it can be.
    pub fn bounds(&mut self, proof: Proof<'a>) -> Option<Vec<Bound<'a>>> {
        let proofs = self.ring.proofs;
        let atom = proof.conclusion.atom();
        if !atom.is_equation() {
            let domain = proofs.domain_of(atom.right())?;
            return Some(vec![self.tight_bound(domain, proof)?]);
        }
        let domain = proofs.domain_of(atom.left())?;
        let flipped = proofs.orient(proof, proofs.flipped(atom)?);
        let forward = self.ring.infer(domain, "equal_not_less", &[proof]);
        let backward = self.ring.infer(domain, "equal_not_less", &[flipped]);
        Some(vec![
            self.tight_bound(domain, forward)?,
            self.tight_bound(domain, backward)?,
        ])
    }

    fn tight_bound(&mut self, domain: Domain, inequality: Proof<'a>) -> Option<Bound<'a>> {
        let bound = self.difference(domain, inequality)?;
        self.tighten(bound)
    }

    /// The bound that follows from the premises by a lemma.
    fn infer_bound(
        &mut self,
        domain: Domain,
        lemma: &'static str,
        premises: &[Proof<'a>],
    ) -> Bound<'a> {
        Bound::new(domain, self.ring.infer(domain, lemma, premises))
    }

    /// Moves the smaller side of a proved inequality to the other.
    fn difference(&mut self, domain: Domain, proof: Proof<'a>) -> Option<Bound<'a>> {
        let proofs = self.ring.proofs;
        let inequality = Inequality::of(proof.conclusion);
        let subtrahend = proofs.uminus(domain, inequality.smaller);
        let difference = self.normalise(proofs.sum(domain, inequality.larger, subtrahend))?;
        let lemma = if inequality.is_strict {
            "positive_difference"
        } else {
            "nonnegative_difference"
        };
        Some(self.infer_bound(domain, lemma, &[proof, difference]))
    }

    /// On integers, `0 < p` becomes `0 <= p - 1`.
    fn without_strictness(&mut self, bound: Bound<'a>) -> Option<Bound<'a>> {
        if !bound.is_strict {
            return Some(bound);
        }
        let domain = Domain::Int;
        let at_least_one = self.ring.infer(domain, "discrete", &[bound.proof]);
        let minus_one = self.ring.proofs.binary(domain, &RBig::NEG_ONE);
        let less_one = self.ring.add(domain, bound.polynomial, minus_one)?;
        Some(self.infer_bound(domain, "nonnegative_difference", &[at_least_one, less_one]))
    }

    /// On integers, divides by the common factor of the coefficients and rounds the constant down:
    /// `0 <= 2*x - 1` becomes `0 <= x - 1`.
    fn tighten(&mut self, bound: Bound<'a>) -> Option<Bound<'a>> {
        let proofs = self.ring.proofs;
        let domain = bound.domain;
        let monomials = self.ring.summands(bound.polynomial).monomials;
        if domain != Domain::Int || monomials.is_empty() {
            return Some(bound);
        }
        let magnitudes = monomials
            .iter()
            .map(|(_, coefficient)| coefficient.numerator().unsigned_abs());
        let divisor = RBig::from(magnitudes.reduce(|a, b| a.gcd(b))?);

        let bound = self.without_strictness(bound)?;
        let constant = self.ring.summands(bound.polynomial).constant / &divisor;
        if constant.is_int() {
            return Some(bound);
        }
        let mut divided = proofs.binary(domain, &constant.floor().into());
        for (monomial, coefficient) in monomials.iter().rev() {
            let coefficient = proofs.binary(domain, &(coefficient / &divisor));
            divided = proofs.sum(
                domain,
                proofs.product(domain, coefficient, *monomial),
                divided,
            );
        }

        // If `divided` were negative it would be at most -1, which contradicts the bound.
        let negative = proofs.less(domain, divided, proofs.zero(domain));
        let opposite = self.difference(domain, proofs.hypothesis(negative))?;
        let opposite = self.without_strictness(opposite)?;
        let refutation = self.farkas(&[(bound, RBig::ONE), (opposite, divisor)])?;
        Some(Bound::new(domain, proofs.assume(&[negative], refutation)))
    }

    /// Falsum from a Farkas certificate: bounds with positive factors, whose monomials cancel in
    /// the sum and leave a false bound on a constant.
    pub fn farkas(&mut self, certificate: &[(Bound<'a>, RBig)]) -> Option<Proof<'a>> {
        let proofs = self.ring.proofs;
        let domain = certificate.iter().map(|(bound, _)| bound.domain).max()?;

        // All is multiplied by a common denominator, since the domain may be the integers.
        let mut constant = RBig::ZERO;
        let mut denominator = UBig::ONE;
        for (bound, factor) in certificate {
            constant += self.ring.summands(bound.polynomial).constant * factor;
            denominator = lcm(&denominator, factor.denominator());
        }
        let multiple = RBig::from(lcm(&denominator, constant.denominator()));

        let mut total = None;
        for (bound, factor) in certificate {
            let converted = self.convert_bound(*bound, domain)?;
            let factor = proofs.binary(domain, &(factor * &multiple));
            let scaled = self.scale_bound(converted, factor)?;
            total = Some(match total {
                Some(total) => self.add_bounds(total, scaled)?,
                None => scaled,
            });
        }
        let mut total = total?;

        // A negative constant is cancelled by its opposite, so that `0 < 0` is all that is left.
        if !constant.is_zero() {
            let deficit = proofs.binary(domain, &-(constant * multiple));
            let positive = self.ring.positive(domain, deficit)?;
            total = self.add_bounds(total, Bound::new(domain, positive))?;
        }
        if !total.is_strict || !self.ring.is_zero(total.polynomial) {
            return None;
        }
        Some(self.ring.infer(domain, "less_irreflexive", &[total.proof]))
    }

    /// The same bound, in a domain that is at least as large.
    fn convert_bound(&mut self, bound: Bound<'a>, target: Domain) -> Option<Bound<'a>> {
        if bound.domain == target {
            return Some(bound);
        }
        let proofs = self.ring.proofs;
        let lemma = if bound.is_strict {
            "up_positive"
        } else {
            "up_nonnegative"
        };
        let lemma = self
            .ring
            .instance_for((bound.domain, target), lemma, &[bound.polynomial]);
        let converted = Bound::new(target, proofs.apply(lemma, &[bound.proof]));

        let normalised = self.normalise(converted.polynomial)?;
        let hole = proofs.constant(Head::Bound(0));
        let motive = proofs.replace(converted.proof.conclusion, converted.polynomial, hole);
        Some(Bound::new(
            target,
            proofs.rewrite(normalised, motive, converted.proof),
        ))
    }

    /// Multiplies by a positive integer.
    fn scale_bound(&mut self, bound: Bound<'a>, factor: Term<'a>) -> Option<Bound<'a>> {
        if is_zero_or_one(factor) {
            return Some(bound);
        }
        let domain = bound.domain;
        let positive = self.ring.positive(domain, factor)?;
        let scaled = self.ring.scale(domain, factor, bound.polynomial)?;
        if bound.is_strict {
            let premises = [positive, bound.proof, scaled];
            return Some(self.infer_bound(domain, "positive_multiple", &premises));
        }
        let nonnegative = self.ring.infer(domain, "asymmetric", &[positive]);
        let premises = [nonnegative, bound.proof, scaled];
        Some(self.infer_bound(domain, "nonnegative_multiple", &premises))
    }

    /// The sum is strict if either bound is.
    fn add_bounds(&mut self, one: Bound<'a>, other: Bound<'a>) -> Option<Bound<'a>> {
        let domain = one.domain;
        // The lemmas take a strict bound only in first place.
        let (first, second) = if other.is_strict {
            (other, one)
        } else {
            (one, other)
        };
        let nonnegative = if second.is_strict {
            self.ring.infer(domain, "asymmetric", &[second.proof])
        } else {
            second.proof
        };
        let sum = self.ring.add(domain, first.polynomial, second.polynomial)?;
        let lemma = if first.is_strict {
            "positive_sum"
        } else {
            "nonnegative_sum"
        };
        Some(self.infer_bound(domain, lemma, &[first.proof, nonnegative, sum]))
    }
}
