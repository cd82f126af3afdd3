//! Where a monomial's value is not the product of its factors', adds lemmas about products. The cheap kinds go first.

use super::lemmas::Lemmas;
use super::linear::{Factors, Linear, factors, product};
use crate::elab::arithmetic::Bound;
use crate::kernel::{Domain, Head, Operator, Term};
use dashu_int::ops::BitTest;
use dashu_ratio::RBig;

/// Equations are multiplied up to this degree.
const HIGHEST_DEGREE: usize = 4;
/// Each higher degree brings many new monomials, so the other kinds get their chance first.
const TURNS_PER_DEGREE: usize = 9;
/// So many clauses are added at a time.
const MOST_LEMMAS: usize = 40;
/// A tangent at a point with more bits than this is unlikely to end the search.
const LONGEST_COORDINATE: usize = 40;

#[derive(Clone, Copy)]
enum Kind {
    Signs,
    Squares,
    Equations,
    Bounds,
    Tangents,
}

/// Some kinds never run out, so those take turns.
pub(super) fn check<'a>(lemmas: &mut Lemmas<'_, 'a>, linear: &mut Linear<'a>, turn: usize) {
    let monomials: Vec<Factors<'a>> = linear
        .unknowns
        .iter()
        .filter(|factors| factors.len() > 1)
        .cloned()
        .collect();
    let mut wrong = monomials.clone();
    wrong.retain(|factors| {
        linear.value_of(factors.clone())
            != factors.iter().fold(RBig::ONE, |product, &factor| {
                product * linear.value_of(vec![factor])
            })
    });
    let before = lemmas.clauses.len();
    let mut endless = [Kind::Equations, Kind::Bounds, Kind::Tangents];
    endless.rotate_left(turn % 3);
    for kind in [Kind::Signs, Kind::Squares]
        .into_iter()
        .chain(endless)
        .filter(|_| !wrong.is_empty())
    {
        match kind {
            _ if lemmas.clauses.len() > before => return,
            Kind::Signs => wrong
                .iter()
                .for_each(|factors| tangents(lemmas, factors, |_| RBig::ZERO)),
            Kind::Squares => wrong
                .iter()
                .filter(|factors| factors[..] == [factors[0]; 2])
                .for_each(|square| complete_square(lemmas, linear, square[0])),
            Kind::Equations => multiply_equations(lemmas, linear, &monomials, turn),
            Kind::Bounds => multiply_bounds(lemmas, linear),
            Kind::Tangents => wrong.iter().for_each(|factors| {
                tangents(lemmas, factors, |part| linear.value_of(part.to_vec()))
            }),
        }
    }
}

/// Where a bound is quadratic in `x`, the square of its derivative is not negative.
fn complete_square<'a>(lemmas: &mut Lemmas<'_, 'a>, linear: &Linear<'a>, x: Term<'a>) {
    let proofs = lemmas.proofs;
    for &(
        _,
        Bound {
            domain, polynomial, ..
        },
    ) in linear.bounds.iter().take(MOST_LEMMAS / 4)
    {
        let (mut derivative, mut is_quadratic) = (proofs.binary(domain, &RBig::ZERO), false);
        for (monomial, coefficient) in lemmas.normaliser.parts(polynomial).0 {
            let summand = match factors(&lemmas.normaliser, monomial)[..] {
                [only] if only == x => proofs.binary(domain, &coefficient),
                [first, second] if first == x || second == x => {
                    is_quadratic |= first == second;
                    let coefficient = proofs.binary(
                        domain,
                        &(coefficient * RBig::from(1 + u8::from(first == second))),
                    );
                    proofs.operate(
                        domain,
                        Operator::Product,
                        &[
                            coefficient,
                            product(proofs, domain, &[if first == x { second } else { first }]),
                        ],
                    )
                }
                _ => continue,
            };
            derivative = proofs.operate(domain, Operator::Sum, &[summand, derivative]);
        }
        for root in [
            derivative,
            proofs.operate(domain, Operator::Uminus, &[derivative]),
        ]
        .into_iter()
        .filter(|_| is_quadratic)
        {
            lemmas.instantiate(domain, "product_nonnegative", &[root; 2]);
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
fn multiply_equations<'a>(
    lemmas: &mut Lemmas<'_, 'a>,
    linear: &Linear<'a>,
    monomials: &[Factors<'a>],
    turn: usize,
) {
    let highest = HIGHEST_DEGREE.min(2 + turn / TURNS_PER_DEGREE);
    let limit = lemmas.clauses.len() + MOST_LEMMAS;
    for &(equation, bound) in linear
        .bounds
        .iter()
        .filter(|(literal, _)| literal.head == Head::Eq)
    {
        let own = monomials_of(lemmas, bound);
        let degree = own.iter().map(Vec::len).max().unwrap_or(0);
        lemmas.proofs.spend(4 * own.len() * monomials.len());
        for (divisor, multiple) in own
            .iter()
            .flat_map(|divisor| monomials.iter().map(move |multiple| (divisor, multiple)))
        {
            let mut rest = multiple.clone();
            let divides = divisor.iter().all(|factor| {
                rest.iter()
                    .position(|other| other == factor)
                    .map(|at| rest.remove(at))
                    .is_some()
            });
            let fits = !rest.is_empty()
                && rest.len() + degree <= highest.max(multiple.len())
                && domain_of(lemmas, &rest) <= bound.domain;
            if divides && fits && lemmas.clauses.len() < limit {
                lemmas.instantiate(
                    bound.domain,
                    "equal_products",
                    &[
                        equation.args[1],
                        equation.args[2],
                        product(lemmas.proofs, bound.domain, &rest),
                    ],
                );
            }
        }
    }
}

/// Multiplies two inequalities, if that brings in no new monomial.
fn multiply_bounds<'a>(lemmas: &mut Lemmas<'_, 'a>, linear: &Linear<'a>) {
    let limit = lemmas.clauses.len() + MOST_LEMMAS;
    let inequalities = linear
        .bounds
        .iter()
        .filter(|(literal, _)| literal.head != Head::Eq);
    let bounds: Vec<(Bound<'a>, Vec<Factors<'a>>)> = inequalities
        .map(|&(_, bound)| (bound, monomials_of(lemmas, bound)))
        .collect();
    for (at, (first, left)) in lemmas
        .normaliser
        .ring
        .budget
        .limit(bounds.iter().enumerate())
    {
        lemmas.proofs.spend(8 * bounds.len());
        for (second, right) in bounds[at..].iter().filter(|(second, right)| {
            second.domain == first.domain && !left.is_empty() && !right.is_empty()
        }) {
            let occurs = |one: &Factors<'a>, other: &Factors<'a>| {
                let mut factors = [&one[..], other].concat();
                factors.sort_unstable_by_key(|factor| factor.id);
                linear.unknowns.contains(&factors)
            };
            if lemmas.clauses.len() < limit
                && left
                    .iter()
                    .all(|one| right.iter().all(|other| occurs(one, other)))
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
    for at in (0..factors.len()).take(if factors.len() == 2 {
        1
    } else {
        HIGHEST_DEGREE
    }) {
        let parts = [
            vec![factors[at]],
            [&factors[..at], &factors[at + 1..]].concat(),
        ];
        let centres = parts.each_ref().map(|part| centre(part));
        if centres.iter().any(|centre| {
            centre.numerator().bit_len() > LONGEST_COORDINATE
                || domain == Domain::Int && !centre.is_int()
        }) {
            continue;
        }
        let [xs, ys] = [0, 1].map(|side| {
            let offset = proofs.operate(
                domain,
                Operator::Sum,
                &[
                    product(proofs, domain, &parts[side]),
                    proofs.binary(domain, &-&centres[side]),
                ],
            );
            [offset, proofs.operate(domain, Operator::Uminus, &[offset])]
        });
        for pair in xs.into_iter().flat_map(|x| ys.map(|y| [x, y])) {
            lemmas.instantiate(domain, "product_nonnegative", &pair);
            lemmas.instantiate(domain, "product_positive", &pair);
        }
    }
}
