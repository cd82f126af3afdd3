//! Adds the law of each operator that a polynomial treats as an atom, for the arguments it has.
//!
//! ```text
//! floor(a)     ~(a < floor(a)) & a < floor(a) + 1
//! ```

use super::lemmas::Lemmas;
use crate::elab::arithmetic::Summands;
use crate::kernel::{Domain, Operator, Term};
use dashu_ratio::RBig;

/// Does nothing unless the term has such an operator at its root, or a predicate that is defined.
pub(super) fn define_operator<'a>(lemmas: &mut Lemmas<'_, 'a>, term: Term<'a>) {
    let proofs = lemmas.proofs;
    let Some((domain, operator)) = proofs.operator(term) else {
        return;
    };
    let is_field = domain != Domain::Int;
    let is_predicate = operator.result(domain).is_none();
    match operator {
        // The normaliser makes this a product with the inverse.
        Operator::Quotient if is_field && proofs.is_nonzero_numeral(term.right()) => {}
        // The normaliser unfolds `ceiling(x)` to `-floor(-x)`.
        Operator::Ceiling if is_field => {
            let negated = proofs.uminus(domain, term.operand());
            define_operator(lemmas, proofs.operate(domain, Operator::Floor, &[negated]));
        }
        Operator::ToRat if domain == Domain::Real => {
            if let Some(rational) = as_rational(lemmas, term.operand()) {
                lemmas.assert_instance(Domain::Rat, "to_rat", &[rational]);
            }
        }
        _ if is_predicate => {
            if let Some(definition) = lemmas.facts().unfolding(term) {
                lemmas.assert(definition);
            }
        }
        _ => {
            if let Some(law) = law_of(operator, is_field) {
                lemmas.assert_instance(domain, law, term.args);
            }
            if let Some(quotient) = quotient_of(operator)
                && quotient.result(domain) == Some(domain)
            {
                confine_exact_quotient(lemmas, domain, proofs.operate(domain, quotient, term.args));
            }
        }
    }
}

/// The name of the law whose letters are the arguments of the operator.
fn law_of(operator: Operator, is_field: bool) -> Option<&'static str> {
    Some(match quotient_of(operator).unwrap_or(operator) {
        Operator::Quotient => "quotient",
        Operator::QuotientE => "division_e",
        Operator::QuotientF => "division_f",
        Operator::QuotientT => "division_t",
        Operator::Abs => "abs",
        Operator::ToInt | Operator::Floor if is_field => "to_int",
        Operator::Truncate if is_field => "truncate",
        Operator::Round if is_field => "round",
        _ => return None,
    })
}

/// The quotient that goes with any kind of quotient or remainder.
fn quotient_of(operator: Operator) -> Option<Operator> {
    match operator {
        Operator::Quotient => Some(operator),
        Operator::QuotientE | Operator::RemainderE => Some(Operator::QuotientE),
        Operator::QuotientF | Operator::RemainderF => Some(Operator::QuotientF),
        Operator::QuotientT | Operator::RemainderT => Some(Operator::QuotientT),
        _ => None,
    }
}

/// For `0 / y` and `y / y`, adds the lemmas about products that rule out any quotient but 0 or 1.
/// The law alone leaves that to a nonlinear search.
fn confine_exact_quotient<'a>(lemmas: &mut Lemmas<'_, 'a>, domain: Domain, quotient: Term<'a>) {
    let proofs = lemmas.proofs;
    let [dividend, divisor] = quotient.sides();
    let exact = match dividend {
        _ if proofs.is_nonzero_numeral(divisor) => return,
        _ if dividend == divisor => 1,
        _ if dividend == proofs.zero(domain) => 0,
        _ => return,
    };
    let numeral = |value: i32| proofs.binary(domain, &RBig::from(value));
    // A wrong integer is off by one at least.
    let (lemma, margin) = match domain {
        Domain::Int => ("product_nonnegative", 1),
        _ => ("product_positive", 0),
    };
    let excess = proofs.sum(domain, quotient, numeral(-exact - margin));
    let deficit = proofs.sum(
        domain,
        proofs.uminus(domain, quotient),
        numeral(exact - margin),
    );
    for magnitude in [divisor, proofs.uminus(domain, divisor)] {
        for error in [excess, deficit] {
            lemmas.assert_instance(domain, lemma, &[magnitude, error]);
        }
    }
    let values = [quotient, numeral(exact), divisor];
    lemmas.assert_instance(domain, "equal_products", &values);
}

/// A rational whose conversion is the real, if the real is a polynomial in conversions.
fn as_rational<'a>(lemmas: &mut Lemmas<'_, 'a>, real: Term<'a>) -> Option<Term<'a>> {
    let proofs = lemmas.proofs;
    let polynomial = lemmas.normaliser.normal_form(real)?;
    let ring = &lemmas.normaliser.ring;
    let Summands {
        monomials,
        constant,
    } = ring.summands(polynomial);
    let mut sum = proofs.binary(Domain::Rat, &constant);
    for (monomial, coefficient) in monomials {
        let mut product = proofs.binary(Domain::Rat, &coefficient);
        for factor in ring.factors(monomial) {
            let (source, Operator::ToReal) = proofs.operator(factor)? else {
                return None;
            };
            let rational = proofs.operate(source, Operator::ToRat, &[factor.operand()]);
            product = proofs.product(Domain::Rat, product, rational);
        }
        sum = proofs.sum(Domain::Rat, product, sum);
    }
    Some(sum)
}
