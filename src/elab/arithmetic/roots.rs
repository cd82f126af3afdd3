//! Solves a linear equation. Nothing is proved here: a root is only a guess at an instance.

use super::polynomial::Summands;
use super::ring::Ring;
use crate::kernel::{Domain, Term};
use dashu_ratio::RBig;

impl<'a> Ring<'_, 'a> {
    /// The value of `unknown` that makes the polynomial zero. On integers the constant is rounded
    /// down, and the other coefficients must divide exactly.
    pub fn isolate(
        &self,
        domain: Domain,
        polynomial: Term<'a>,
        unknown: Term<'a>,
    ) -> Option<Term<'a>> {
        let proofs = self.proofs;
        let Summands {
            mut monomials,
            constant,
        } = self.summands(polynomial);
        let position = monomials
            .iter()
            .position(|&(monomial, _)| monomial == unknown)?;
        let (_, slope) = monomials.remove(position);
        let divisor = -slope;

        let mut constant = constant / &divisor;
        if domain == Domain::Int {
            constant = RBig::from(constant.floor());
        }
        let mut root = proofs.binary(domain, &constant);
        for (monomial, coefficient) in monomials.into_iter().rev() {
            let coefficient = coefficient / &divisor;
            let is_in_domain = domain != Domain::Int || coefficient.is_int();
            if monomial.contains(unknown) || !is_in_domain {
                return None;
            }
            let summand = proofs.product(domain, proofs.binary(domain, &coefficient), monomial);
            root = proofs.sum(domain, summand, root);
        }
        Some(root)
    }
}
