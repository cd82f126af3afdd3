//! Tells the solver where to branch, if floors differ by an integer. Their laws confine the
//! difference to an interval, but branching on one unknown at a time may never find that.
//!
//! ```text
//! unknowns   to_int(x + to_real(n)), to_int(x)
//! lemma      d < 0 | d = 0 | 0 < d      where d is to_int(x + to_real(n)) - to_int(x) - n
//! ```

use super::lemmas::Lemmas;
use super::linear::{Linear, bare_factors, product_of};
use crate::elab::arithmetic::Summands;
use crate::kernel::{Domain, Operator, Term};
use dashu_ratio::RBig;

/// Adds the cases for each floor of an integer, and for each two floors whose arguments have an
/// integer as their difference or their sum.
pub(super) fn split<'a>(lemmas: &mut Lemmas<'_, 'a>, linear: &Linear<'a>) {
    let proofs = lemmas.proofs;
    let mut floors = Vec::new();
    for factors in &linear.unknowns {
        if let [floor] = factors[..]
            && let Some((domain, Operator::ToInt)) = proofs.operator(floor)
        {
            floors.push((domain, floor));
        }
    }
    for (position, &(domain, floor)) in lemmas.budget().limit(floors.iter().enumerate()) {
        compare(lemmas, floor, floor.operand(), &[0]);
        for &(other_domain, other) in &floors[..position] {
            if other_domain != domain {
                continue;
            }
            let minus =
                |domain, left, right| proofs.sum(domain, left, proofs.uminus(domain, right));
            let difference = minus(domain, floor.operand(), other.operand());
            compare(lemmas, minus(Domain::Int, floor, other), difference, &[0]);
            // Two fractional parts may add up to one.
            let sum = proofs.sum(domain, floor.operand(), other.operand());
            compare(lemmas, proofs.sum(Domain::Int, floor, other), sum, &[0, -1]);
        }
    }
}

/// If `exact` is an integer, makes the SAT solver order `rounded` and that plus each offset.
fn compare<'a>(lemmas: &mut Lemmas<'_, 'a>, rounded: Term<'a>, exact: Term<'a>, offsets: &[i32]) {
    let proofs = lemmas.proofs;
    let Some(integer) = as_integer(lemmas, exact) else {
        return;
    };
    for &offset in offsets {
        let offset = proofs.binary(Domain::Int, &RBig::from(offset));
        let expected = proofs.sum(Domain::Int, integer, offset);
        lemmas.assert_instance(Domain::Int, "less_total", &[rounded, expected]);
    }
}

/// The integer that the number is a conversion of, if its normal form shows one.
fn as_integer<'a>(lemmas: &mut Lemmas<'_, 'a>, number: Term<'a>) -> Option<Term<'a>> {
    let proofs = lemmas.proofs;
    let domain = Domain::Int;
    let polynomial = lemmas.normaliser.normal_form(number)?;
    let ring = &lemmas.normaliser.ring;
    let Summands {
        monomials,
        constant,
    } = ring.summands(polynomial);
    let numeral = |value: &RBig| value.is_int().then(|| proofs.binary(domain, value));
    let mut sum = numeral(&constant)?;
    for (monomial, coefficient) in monomials {
        let factors = bare_factors(ring, monomial);
        if (factors.iter()).any(|&factor| proofs.domain_of(factor) != Some(domain)) {
            return None;
        }
        let monomial = product_of(proofs, domain, &factors);
        let summand = proofs.product(domain, numeral(&coefficient)?, monomial);
        sum = proofs.sum(domain, summand, sum);
    }
    Some(sum)
}
