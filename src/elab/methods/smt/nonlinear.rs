//! Where a monomial's value is not the product of its factors', adds lemmas about products. The cheap kinds go first.

use super::lemmas::Lemmas;
use super::linear::{Factors, Linear, factors, product};
use crate::elab::arithmetic::Bound;
use crate::kernel::{Domain, Head, Operator, Term};
use dashu_int::ops::BitTest;
use dashu_ratio::RBig;

/// Equations are multiplied up to this degree.
const HIGHEST_DEGREE: usize = 4;
/// So many clauses are added at a time.
const MOST_LEMMAS: usize = 40;
/// A tangent at a point with more bits than this is unlikely to end the search.
const LONGEST_COORDINATE: usize = 40;

pub(super) fn check<'a>(lemmas: &mut Lemmas<'_, 'a>, linear: &mut Linear<'a>) {
    let monomials: Vec<Factors<'a>> =
        linear.unknowns.iter().filter(|factors| factors.len() > 1).cloned().collect();
    let mut wrong = monomials.clone();
    wrong.retain(|factors| {
        linear.value_of(factors.clone())
            != factors.iter().fold(RBig::ONE, |product, &factor| product * linear.value_of(vec![factor]))
    });
    let before = lemmas.clauses.len();
    for stage in (0..4).filter(|_| !wrong.is_empty()) {
        match stage {
            _ if lemmas.clauses.len() > before => return,
            0 => multiply_equations(lemmas, linear, &monomials),
            1 => wrong.iter().for_each(|factors| tangents(lemmas, factors, |_| RBig::ZERO)),
            2 => multiply_bounds(lemmas, linear),
            _ => wrong
                .iter()
                .for_each(|factors| tangents(lemmas, factors, |part| linear.value_of(part.to_vec()))),
        }
    }
}

fn monomials_of<'a>(lemmas: &Lemmas<'_, 'a>, bound: Bound<'a>) -> Vec<Factors<'a>> {
    lemmas
        .normaliser
        .parts(bound.polynomial)
        .0
        .into_iter()
        .map(|(monomial, _)| factors(&lemmas.normaliser, monomial))
        .collect()
}

fn domain_of<'a>(lemmas: &Lemmas<'_, 'a>, factors: &[Term<'a>]) -> Domain {
    factors
        .iter()
        .filter_map(|&factor| lemmas.proofs.domain(lemmas.proofs.sort_of(factor)))
        .max()
        .unwrap_or(Domain::Int)
}

/// Multiplies an equation by whatever makes one of its monomials into one that occurs.
fn multiply_equations<'a>(lemmas: &mut Lemmas<'_, 'a>, linear: &Linear<'a>, monomials: &[Factors<'a>]) {
    let limit = lemmas.clauses.len() + MOST_LEMMAS;
    for &(equation, bound) in linear.bounds.iter().filter(|(literal, _)| literal.head == Head::Eq) {
        let own = monomials_of(lemmas, bound);
        let degree = own.iter().map(Vec::len).max().unwrap_or(0);
        lemmas.proofs.spend(4 * own.len() * monomials.len());
        for (divisor, multiple) in
            own.iter().flat_map(|divisor| monomials.iter().map(move |multiple| (divisor, multiple)))
        {
            let mut rest = multiple.clone();
            let divides = divisor.iter().all(|factor| {
                rest.iter().position(|other| other == factor).map(|at| rest.remove(at)).is_some()
            });
            let fits = !rest.is_empty()
                && rest.len() + degree <= HIGHEST_DEGREE.max(multiple.len())
                && domain_of(lemmas, &rest) <= bound.domain;
            if divides && fits && lemmas.clauses.len() < limit {
                lemmas.instantiate(
                    bound.domain,
                    "equal_products",
                    &[equation.args[1], equation.args[2], product(lemmas.proofs, bound.domain, &rest)],
                );
            }
        }
    }
}

/// Multiplies two inequalities, if that brings in no new monomial.
fn multiply_bounds<'a>(lemmas: &mut Lemmas<'_, 'a>, linear: &Linear<'a>) {
    let limit = lemmas.clauses.len() + MOST_LEMMAS;
    let inequalities = linear.bounds.iter().filter(|(literal, _)| literal.head != Head::Eq);
    let bounds: Vec<(Bound<'a>, Vec<Factors<'a>>)> =
        inequalities.map(|&(_, bound)| (bound, monomials_of(lemmas, bound))).collect();
    for (at, (first, left)) in lemmas.normaliser.ring.budget.limit(bounds.iter().enumerate()) {
        lemmas.proofs.spend(8 * bounds.len());
        for (second, right) in bounds[at..]
            .iter()
            .filter(|(second, right)| second.domain == first.domain && !left.is_empty() && !right.is_empty())
        {
            let occurs = |one: &Factors<'a>, other: &Factors<'a>| {
                let mut factors = [&one[..], other].concat();
                factors.sort_unstable_by_key(|factor| factor.id);
                linear.unknowns.contains(&factors)
            };
            if lemmas.clauses.len() < limit
                && left.iter().all(|one| right.iter().all(|other| occurs(one, other)))
            {
                let name = if first.is_strict && second.is_strict {
                    "product_positive"
                } else {
                    "product_nonnegative"
                };
                lemmas.instantiate(first.domain, name, &[first.polynomial, second.polynomial]);
            }
        }
    }
}

/// The sign of `(x - a) * (y - b)` in each quadrant, where `x` is a factor, `y` the rest, and `a` and `b` their centres.
fn tangents<'a>(
    lemmas: &mut Lemmas<'_, 'a>,
    factors: &[Term<'a>],
    mut centre: impl FnMut(&[Term<'a>]) -> RBig,
) {
    let (proofs, domain) = (lemmas.proofs, domain_of(lemmas, factors));
    for at in (0..factors.len()).take(if factors.len() == 2 { 1 } else { HIGHEST_DEGREE }) {
        let parts = [vec![factors[at]], [&factors[..at], &factors[at + 1..]].concat()];
        let centres = parts.each_ref().map(|part| centre(part));
        if centres.iter().any(|centre| {
            centre.numerator().bit_len() > LONGEST_COORDINATE || domain == Domain::Int && !centre.is_int()
        }) {
            continue;
        }
        let [xs, ys] = [0, 1].map(|side| {
            let offset = proofs.operate(
                domain,
                Operator::Sum,
                &[product(proofs, domain, &parts[side]), proofs.binary(domain, &-&centres[side])],
            );
            [offset, proofs.operate(domain, Operator::Uminus, &[offset])]
        });
        for pair in xs.into_iter().flat_map(|x| ys.map(|y| [x, y])) {
            lemmas.instantiate(domain, "product_nonnegative", &pair);
            lemmas.instantiate(domain, "product_positive", &pair);
        }
    }
}
