//! Adds the law of each operator that a polynomial treats as an atom, for the arguments it has.
//!
//! ```text
//! floor(a)     ~(a < floor(a)) & a < floor(a) + 1
//! ```

use super::lemmas::Lemmas;
use crate::elab::arithmetic::Summands;
use crate::kernel::{Domain, Interpretation, Operator, Term, Terms};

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
        Operator::Quotient if is_field && is_nonzero_numeral(proofs, term.right()) => {}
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
        }
    }
}

/// The name of the law whose letters are the arguments of the operator.
fn law_of(operator: Operator, is_field: bool) -> Option<&'static str> {
    Some(match operator {
        Operator::Quotient => "quotient",
        Operator::QuotientE | Operator::RemainderE => "division_e",
        Operator::QuotientF | Operator::RemainderF => "division_f",
        Operator::QuotientT | Operator::RemainderT => "division_t",
        Operator::Abs => "abs",
        Operator::ToInt | Operator::Floor if is_field => "to_int",
        Operator::Truncate if is_field => "truncate",
        Operator::Round if is_field => "round",
        _ => return None,
    })
}

fn is_nonzero_numeral<'a>(terms: &Terms<'a>, term: Term<'a>) -> bool {
    matches!(terms.interpretation(term), Interpretation::Numeral(_, value) if !value.is_zero())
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
