//! Incremental linearisation: where the value of a monomial is not the product of its factors'
//! values, adds lemmas about products that the simplex method can use.
//!
//! ```text
//! model      0 < x, 0 < y, x * y < 0
//! solution   x = 5, y = 12, x * y = -1
//! lemma      ~(0 < x) | ~(0 < y) | 0 < x * y
//! ```

use super::lemmas::Lemmas;
use super::linear::{Factors, Linear, bare_factors, product_of};
use crate::elab::arithmetic::Bound;
use crate::kernel::{Domain, Term, Terms};
use crate::limits::theories::{
    BOUND_PAIR_WEIGHT, DIVISION_TEST_WEIGHT, HIGHEST_DEGREE, LONGEST_COORDINATE, LOWEST_DEGREE,
    MOST_COMPLETED_SQUARES, MOST_PRODUCT_LEMMAS, MOST_TANGENT_FACTORS, TURNS_PER_DEGREE,
};
use dashu_int::ops::BitTest;
use dashu_ratio::RBig;

/// A kind of lemma about products.
#[derive(Clone, Copy)]
enum Kind {
    /// The sign of a product follows from the signs of its factors.
    Signs,
    /// A completed square is not negative.
    Squares,
    /// An equation may be multiplied by a monomial.
    Equations,
    /// Two bounds may be multiplied.
    Bounds,
    /// A product is bounded by its tangent plane at the solution.
    Tangents,
}

/// Adds the lemmas of the first kind that has new ones.
pub(super) fn check<'a>(lemmas: &mut Lemmas<'_, 'a>, linear: &mut Linear<'a>, turn: usize) {
    let products = linear.unknowns.iter().filter(|factors| factors.len() > 1);
    let products: Vec<Factors<'a>> = products.cloned().collect();
    let wrong: Vec<&Factors<'a>> = products
        .iter()
        .filter(|factors| has_wrong_value(linear, factors))
        .collect();
    if wrong.is_empty() {
        return;
    }

    // These kinds may never run out, so each in turn comes before the other two.
    let mut endless = [Kind::Equations, Kind::Bounds, Kind::Tangents];
    let first = turn % endless.len();
    endless.rotate_left(first);

    let before = lemmas.count();
    for kind in [Kind::Signs, Kind::Squares].into_iter().chain(endless) {
        match kind {
            Kind::Signs => {
                for factors in &wrong {
                    add_tangents(lemmas, factors, |_| RBig::ZERO);
                }
            }
            Kind::Squares => {
                for factors in &wrong {
                    if let [x, y] = factors[..]
                        && x == y
                    {
                        complete_squares(lemmas, linear, x);
                    }
                }
            }
            Kind::Equations => multiply_equations(lemmas, linear, &products, turn),
            Kind::Bounds => multiply_bounds(lemmas, linear),
            Kind::Tangents => {
                for factors in &wrong {
                    add_tangents(lemmas, factors, |part| linear.monomial_value(part.to_vec()));
                }
            }
        }
        if lemmas.count() > before {
            return;
        }
    }
}

fn has_wrong_value<'a>(linear: &mut Linear<'a>, factors: &[Term<'a>]) -> bool {
    let value = linear.monomial_value(factors.to_vec());
    let mut product = RBig::ONE;
    for &factor in factors {
        product *= linear.monomial_value(vec![factor]);
    }
    value != product
}

fn monomials_of<'a>(lemmas: &Lemmas<'_, 'a>, bound: Bound<'a>) -> Vec<Factors<'a>> {
    let ring = &lemmas.normaliser.ring;
    let monomials = ring.summands(bound.polynomial).monomials.into_iter();
    monomials
        .map(|(monomial, _)| bare_factors(ring, monomial))
        .collect()
}

/// The smallest domain that holds all the factors.
fn common_domain<'a>(terms: &Terms<'a>, factors: &[Term<'a>]) -> Domain {
    let domains = factors.iter().filter_map(|&factor| terms.domain_of(factor));
    domains.max().unwrap_or(Domain::Int)
}

/// For each bound that is quadratic in `x`, adds that the square of its derivative is not negative.
/// That is the square which completing `a*x*x + b*x` gives: `(2*a*x + b) * (2*a*x + b)`.
fn complete_squares<'a>(lemmas: &mut Lemmas<'_, 'a>, linear: &Linear<'a>, x: Term<'a>) {
    for &(_, bound) in linear.bounds.iter().take(MOST_COMPLETED_SQUARES) {
        let (derivative, is_quadratic) = differentiate(lemmas, bound, x);
        let negated = lemmas.proofs.uminus(bound.domain, derivative);
        if is_quadratic {
            // The lemma is about factors that are not negative, and one of these two is such.
            for base in [derivative, negated] {
                lemmas.assert_instance(bound.domain, "product_nonnegative", &[base, base]);
            }
        }
    }
}

/// The derivative by `x` of the bound's monomials up to degree two, and whether `x * x` is one.
fn differentiate<'a>(lemmas: &Lemmas<'_, 'a>, bound: Bound<'a>, x: Term<'a>) -> (Term<'a>, bool) {
    let proofs = lemmas.proofs;
    let ring = &lemmas.normaliser.ring;
    let domain = bound.domain;
    let multiple = |coefficient: RBig, factor: Term<'a>| {
        let coefficient = proofs.binary(domain, &coefficient);
        proofs.product(domain, coefficient, product_of(proofs, domain, &[factor]))
    };
    let mut derivative = proofs.zero(domain);
    let mut is_quadratic = false;
    for (monomial, coefficient) in ring.summands(bound.polynomial).monomials {
        let summand = match bare_factors(ring, monomial)[..] {
            [only] if only == x => proofs.binary(domain, &coefficient),
            [first, second] if first == x && second == x => {
                is_quadratic = true;
                multiple(&coefficient + &coefficient, x)
            }
            [first, second] if first == x => multiple(coefficient, second),
            [first, second] if second == x => multiple(coefficient, first),
            _ => continue,
        };
        derivative = proofs.sum(domain, summand, derivative);
    }
    (derivative, is_quadratic)
}

/// Takes each factor of the divisor out of `factors`, as far as they are there, and tells whether
/// they all were.
fn divide<'a>(factors: &mut Factors<'a>, divisor: &[Term<'a>]) -> bool {
    for factor in divisor {
        let Some(position) = factors.iter().position(|other| other == factor) else {
            return false;
        };
        factors.remove(position);
    }
    true
}

/// Multiplies each equation by whatever turns one of its monomials into one of the `products`.
fn multiply_equations<'a>(
    lemmas: &mut Lemmas<'_, 'a>,
    linear: &Linear<'a>,
    products: &[Factors<'a>],
    turn: usize,
) {
    let proofs = lemmas.proofs;
    let highest_degree = HIGHEST_DEGREE.min(LOWEST_DEGREE + turn / TURNS_PER_DEGREE);
    let most_clauses = lemmas.count() + MOST_PRODUCT_LEMMAS;
    for &(literal, bound) in &linear.bounds {
        let Some(equation) = literal.as_equation() else {
            continue;
        };
        let monomials = monomials_of(lemmas, bound);
        let degree = monomials.iter().map(Vec::len).max().unwrap_or(0);
        proofs.spend(DIVISION_TEST_WEIGHT * monomials.len() * products.len());
        for monomial in &monomials {
            for product in products {
                let mut cofactor = product.clone();
                let divides = divide(&mut cofactor, monomial);
                let fits = !cofactor.is_empty()
                    && cofactor.len() + degree <= highest_degree.max(product.len())
                    && common_domain(proofs, &cofactor) <= bound.domain;
                if divides && fits && lemmas.count() < most_clauses {
                    let multiplier = product_of(proofs, bound.domain, &cofactor);
                    let values = [equation.left, equation.right, multiplier];
                    lemmas.assert_instance(bound.domain, "equal_products", &values);
                }
            }
        }
    }
}

/// Multiplies each two inequalities whose product has no new monomial.
fn multiply_bounds<'a>(lemmas: &mut Lemmas<'_, 'a>, linear: &Linear<'a>) {
    let most_clauses = lemmas.count() + MOST_PRODUCT_LEMMAS;
    let mut bounds = Vec::new();
    for &(literal, bound) in &linear.bounds {
        if !literal.is_equation() {
            bounds.push((bound, monomials_of(lemmas, bound)));
        }
    }
    for (position, (first, left)) in lemmas.budget().limit(bounds.iter().enumerate()) {
        lemmas.proofs.spend(BOUND_PAIR_WEIGHT * bounds.len());
        for (second, right) in &bounds[position..] {
            let is_nonlinear = !left.is_empty() && !right.is_empty();
            if first.domain == second.domain
                && is_nonlinear
                && lemmas.count() < most_clauses
                && all_products_occur(linear, left, right)
            {
                let is_strict = first.is_strict && second.is_strict;
                let lemma = if is_strict {
                    "product_positive"
                } else {
                    "product_nonnegative"
                };
                lemmas.assert_instance(first.domain, lemma, &[first.polynomial, second.polynomial]);
            }
        }
    }
}

/// Whether the product of each monomial on the left with each on the right is an unknown already.
fn all_products_occur<'a>(
    linear: &Linear<'a>,
    left: &[Factors<'a>],
    right: &[Factors<'a>],
) -> bool {
    let occurs = |one: &[Term<'a>], other: &[Term<'a>]| {
        let mut factors = [one, other].concat();
        factors.sort_unstable_by_key(|factor| factor.id);
        linear.unknowns.contains(&factors)
    };
    left.iter()
        .all(|one| right.iter().all(|other| occurs(one, other)))
}

/// Adds the sign of `(x - a) * (y - b)` in each quadrant, where `x` is one of the factors, `y` is
/// the product of the others, and `coordinate` gives `a` and `b` for them.
fn add_tangents<'a>(
    lemmas: &mut Lemmas<'_, 'a>,
    factors: &[Term<'a>],
    mut coordinate: impl FnMut(&[Term<'a>]) -> RBig,
) {
    let proofs = lemmas.proofs;
    let domain = common_domain(proofs, factors);
    let is_usable = |coordinate: &RBig| {
        let is_in_domain = domain != Domain::Int || coordinate.is_int();
        is_in_domain && coordinate.numerator().bit_len() <= LONGEST_COORDINATE
    };
    // `x - a` and its negation.
    let distances = |factors: &[Term<'a>], coordinate: RBig| {
        let product = product_of(proofs, domain, factors);
        let distance = proofs.sum(domain, product, proofs.binary(domain, &-coordinate));
        [distance, proofs.uminus(domain, distance)]
    };
    // With two factors, the second would give the same plane as the first.
    let choices = if factors.len() == 2 {
        1
    } else {
        MOST_TANGENT_FACTORS
    };
    for position in 0..factors.len().min(choices) {
        let mut y = factors.to_vec();
        let x = [y.remove(position)];
        let a = coordinate(&x);
        let b = coordinate(&y);
        if !is_usable(&a) || !is_usable(&b) {
            continue;
        }
        let x_distances = distances(&x, a);
        let y_distances = distances(&y, b);
        for from_a in x_distances {
            for from_b in y_distances {
                lemmas.assert_instance(domain, "product_nonnegative", &[from_a, from_b]);
                lemmas.assert_instance(domain, "product_positive", &[from_a, from_b]);
            }
        }
    }
}
