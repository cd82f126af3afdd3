//! Proofs that a polynomial is positive or not negative, and the contradictions that they add up to.

use super::numerals::lcm;
use super::polynomial::Normaliser;
use crate::kernel::{Domain, Head, Operator, Proof, Term};
use dashu_int::UBig;
use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_ratio::RBig;

/// A proof of `0 < polynomial`, or of `~(polynomial < 0)`.
#[derive(Clone, Copy)]
pub(crate) struct Bound<'a> {
    pub domain: Domain,
    pub polynomial: Term<'a>,
    pub is_strict: bool,
    pub(super) proof: Proof<'a>,
}

impl<'a> Bound<'a> {
    fn new(domain: Domain, proof: Proof<'a>) -> Self {
        let (is_strict, atom) = proof.conclusion.signed();
        Self {
            domain,
            polynomial: atom.args[usize::from(is_strict)],
            is_strict,
            proof,
        }
    }
}

impl<'a> Normaliser<'_, 'a> {
    /// What a proved `a < b`, `~(a < b)` or `a = b` says. A bound on integers is made as tight as it can be.
    pub fn bounds(&mut self, proof: Proof<'a>) -> Option<Vec<Bound<'a>>> {
        let (proofs, atom) = (self.ring.proofs, proof.conclusion.atom());
        let domain = proofs.domain(proofs.sort_of(atom.args[1]))?;
        let inequalities = match atom.head {
            Head::Eq => [proof, proofs.orient(proof, proofs.flipped(atom)?)]
                .map(|equation| self.ring.by(domain, "equal_not_less", &[equation], None))
                .to_vec(),
            _ => vec![proof],
        };
        inequalities
            .into_iter()
            .map(|proof| {
                self.difference(domain, proof)
                    .and_then(|bound| self.tighten(bound))
            })
            .collect()
    }

    /// Moves one side of an inequality to the other.
    fn difference(&mut self, domain: Domain, inequality: Proof<'a>) -> Option<Bound<'a>> {
        let (proofs, (is_strict, atom)) = (self.ring.proofs, inequality.conclusion.signed());
        let (larger, smaller) = (
            atom.args[usize::from(is_strict)],
            atom.args[usize::from(!is_strict)],
        );
        let difference = self.normalise(proofs.operate(
            domain,
            Operator::Sum,
            &[larger, proofs.operate(domain, Operator::Uminus, &[smaller])],
        ))?;
        let name = if is_strict {
            "positive_difference"
        } else {
            "nonnegative_difference"
        };
        Some(Bound::new(
            domain,
            self.ring.by(domain, name, &[inequality, difference], None),
        ))
    }

    /// For a strict bound on integers, `polynomial - 1` is not negative.
    fn weaken(&mut self, bound: Bound<'a>) -> Option<Bound<'a>> {
        let at_least_one = self.ring.by(Domain::Int, "discrete", &[bound.proof], None);
        let less_one = self.add(
            Domain::Int,
            bound.polynomial,
            self.ring.proofs.binary(Domain::Int, &RBig::NEG_ONE),
        )?;
        Some(Bound::new(
            Domain::Int,
            self.ring.by(
                Domain::Int,
                "nonnegative_difference",
                &[at_least_one, less_one],
                None,
            ),
        ))
    }

    /// Divides by the common factor of the coefficients, and rounds the constant down.
    fn tighten(&mut self, bound: Bound<'a>) -> Option<Bound<'a>> {
        let (proofs, domain) = (self.ring.proofs, bound.domain);
        let (monomials, _) = self.parts(bound.polynomial);
        let divisor = monomials
            .iter()
            .map(|(_, coefficient)| coefficient.numerator().unsigned_abs())
            .reduce(|a, b| a.gcd(b));
        let Some(divisor) = divisor.filter(|_| domain == Domain::Int).map(RBig::from) else {
            return Some(bound);
        };
        let bound = if bound.is_strict {
            self.weaken(bound)?
        } else {
            bound
        };
        let constant = self.parts(bound.polynomial).1 / &divisor;
        if constant.is_int() {
            return Some(bound);
        }
        let divided = monomials.iter().rfold(
            proofs.binary(domain, &constant.floor().into()),
            |rest, (monomial, coefficient)| {
                let first = proofs.operate(
                    domain,
                    Operator::Product,
                    &[proofs.binary(domain, &(coefficient / &divisor)), *monomial],
                );
                proofs.operate(domain, Operator::Sum, &[first, rest])
            },
        );
        let negative = proofs.operate(
            domain,
            Operator::Less,
            &[divided, proofs.binary(domain, &RBig::ZERO)],
        );
        let opposite = self
            .difference(domain, proofs.hypothesis(negative))
            .and_then(|opposite| self.weaken(opposite))?;
        Some(Bound::new(
            domain,
            proofs.assume(
                &[negative],
                self.farkas(&[(bound, RBig::ONE), (opposite, divisor)])?,
            ),
        ))
    }

    /// Falsum from bounds whose positive multiples add up to a constant that cannot have their sign.
    pub fn farkas(&mut self, certificate: &[(Bound<'a>, RBig)]) -> Option<Proof<'a>> {
        let proofs = self.ring.proofs;
        let domain = certificate.iter().map(|(bound, _)| bound.domain).max()?;
        let constant = certificate.iter().fold(RBig::ZERO, |sum, (bound, factor)| {
            sum + self.parts(bound.polynomial).1 * factor
        });
        let denominators = certificate
            .iter()
            .map(|(_, factor)| factor)
            .chain([&constant])
            .map(RBig::denominator);
        let multiple =
            RBig::from(denominators.fold(UBig::ONE, |multiple, next| lcm(&multiple, next)));
        let mut total: Option<Bound<'a>> = None;
        for (bound, factor) in certificate {
            let lifted = self.lift(*bound, domain)?;
            let next = self.times(lifted, proofs.binary(domain, &(factor * &multiple)))?;
            total = Some(total.map_or(Some(next), |total| self.plus(total, next))?);
        }
        if !constant.is_zero() {
            let deficit = self
                .ring
                .positive(domain, proofs.binary(domain, &-(constant * multiple)))?;
            total = self.plus(total?, Bound::new(domain, deficit));
        }
        let absurd =
            total.filter(|total| total.is_strict && self.ring.is_zero(total.polynomial))?;
        Some(
            self.ring
                .by(domain, "less_irreflexive", &[absurd.proof], None),
        )
    }

    fn lift(&mut self, bound: Bound<'a>, target: Domain) -> Option<Bound<'a>> {
        if bound.domain == target {
            return Some(bound);
        }
        let (proofs, name) = (
            self.ring.proofs,
            if bound.is_strict {
                "up_positive"
            } else {
                "up_nonnegative"
            },
        );
        let lifted = Bound::new(
            target,
            proofs.apply(
                self.ring
                    .instance_for((bound.domain, target), name, &[bound.polynomial]),
                &[bound.proof],
            ),
        );
        let equation = self.normalise(lifted.polynomial)?;
        let motive = proofs.replace(
            lifted.proof.conclusion,
            lifted.polynomial,
            proofs.constant(Head::Bound(0)),
        );
        Some(Bound::new(
            target,
            proofs.rewrite(equation, motive, lifted.proof),
        ))
    }

    fn times(&mut self, bound: Bound<'a>, factor: Term<'a>) -> Option<Bound<'a>> {
        let domain = bound.domain;
        if factor.args.is_empty() {
            return Some(bound);
        }
        let (positive, scaled) = (
            self.ring.positive(domain, factor)?,
            self.scale(domain, factor, bound.polynomial)?,
        );
        let (name, sign) = if bound.is_strict {
            ("positive_multiple", positive)
        } else {
            (
                "nonnegative_multiple",
                self.ring.by(domain, "asymmetric", &[positive], None),
            )
        };
        Some(Bound::new(
            domain,
            self.ring
                .by(domain, name, &[sign, bound.proof, scaled], None),
        ))
    }

    fn plus(&mut self, first: Bound<'a>, second: Bound<'a>) -> Option<Bound<'a>> {
        let (domain, [first, second]) = (
            first.domain,
            if second.is_strict {
                [second, first]
            } else {
                [first, second]
            },
        );
        let weak = if second.is_strict {
            self.ring.by(domain, "asymmetric", &[second.proof], None)
        } else {
            second.proof
        };
        let (name, sum) = (
            if first.is_strict {
                "positive_sum"
            } else {
                "nonnegative_sum"
            },
            self.add(domain, first.polynomial, second.polynomial)?,
        );
        Some(Bound::new(
            domain,
            self.ring.by(domain, name, &[first.proof, weak, sum], None),
        ))
    }
}
