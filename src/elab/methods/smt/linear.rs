//! Checks a model's literals of arithmetic by the simplex method, and branches on integers.
//!
//! ```text
//! model   x < y, y < z, ~(x < z)
//! lemma   ~(x < y) | ~(y < z) | x < z      the three bounds add up to a false one
//! ```
//!
//! Each monomial is an unknown of its own. A conversion such as `to_real(x)` is the same unknown as
//! `x`.

use super::equality::denied_equations;
use super::lemmas::{Lemmas, Reason};
use super::simplex::{Constraint, Feasibility, Row, Simplex, add_multiple, evaluate, unit_row};
use crate::elab::arithmetic::{Bound, Normaliser, Ring, Summands};
use crate::kernel::{Domain, Operator, Term, Terms};
use crate::limits::theories::{FIRST_INITIAL_VALUE, INITIAL_VALUE_GAP, ROW_MONOMIAL_WEIGHT};
use dashu_ratio::RBig;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::hash_map::Entry;

/// The factors of a monomial, without conversions, oldest first.
pub(super) type Factors<'a> = Vec<Term<'a>>;

/// The monomials, by the number of their unknown.
type Unknowns<'a> = IndexSet<Factors<'a>, FxBuildHasher>;

/// What to branch on, when an integer has a fractional value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Branching {
    /// That unknown, less the whole parts of its row in the tableau: the sum that Gomory's cut
    /// splits.
    OnRow,
    OnUnknown,
}

impl Branching {
    /// Either kind alone may go on for ever, so they alternate.
    pub fn in_turn(turn: usize) -> Self {
        if turn.is_multiple_of(2) {
            Self::OnRow
        } else {
            Self::OnUnknown
        }
    }
}

/// The last model as a linear problem, and its solution.
#[derive(Default)]
pub(super) struct Linear<'a> {
    /// The bounds of each literal so far, since most literals recur in the next model.
    by_literal: FxHashMap<Term<'a>, Vec<Bound<'a>>>,
    /// Each with the literal that it comes from.
    pub bounds: Vec<(Term<'a>, Bound<'a>)>,
    pub unknowns: Unknowns<'a>,
    values: Vec<RBig>,
    /// What to branch on: a sum of integer unknowns.
    fractional: Option<Row>,
}

/// The unknown that a monomial of a normal form stands for.
pub(super) fn bare_factors<'a>(ring: &Ring<'_, 'a>, monomial: Term<'a>) -> Factors<'a> {
    let unconverted = |factor: Term<'a>| match ring.proofs.operator(factor) {
        Some((source, operator)) if operator.embeds(source) => factor.operand(),
        _ => factor,
    };
    let mut factors: Factors<'a> = ring.factors(monomial).map(unconverted).collect();
    factors.sort_unstable_by_key(|factor| factor.id);
    factors
}

/// The product of the factors, each converted to a domain that holds them all.
pub(super) fn product_of<'a>(terms: &Terms<'a>, domain: Domain, factors: &[Term<'a>]) -> Term<'a> {
    let converted = factors
        .iter()
        .rev()
        .map(|&factor| match terms.domain_of(factor) {
            Some(source) if source < domain => {
                terms.operate(source, domain.conversion(), &[factor])
            }
            _ => factor,
        });
    let product = converted.reduce(|rest, factor| terms.product(domain, factor, rest));
    product.expect("a monomial has a factor")
}

fn initial_value(unknown: usize) -> RBig {
    RBig::from(FIRST_INITIAL_VALUE + INITIAL_VALUE_GAP * unknown)
}

/// Whether the literal is `a < b`, its negation, or an equation between numbers.
fn gives_bounds<'a>(terms: &Terms<'a>, literal: Term<'a>) -> bool {
    match literal.as_equation() {
        Some(equation) => terms.domain(equation.sort).is_some(),
        None => terms.has_operator(literal.atom(), Operator::Less),
    }
}

/// A polynomial as a row and a constant. A monomial that is new is added to the unknowns.
fn linearise<'a>(
    unknowns: &mut Unknowns<'a>,
    ring: &Ring<'_, 'a>,
    polynomial: Term<'a>,
) -> (Row, RBig) {
    let Summands {
        monomials,
        constant,
    } = ring.summands(polynomial);
    ring.proofs.spend(ROW_MONOMIAL_WEIGHT * monomials.len());
    let mut row = Row::new();
    for (monomial, coefficient) in monomials {
        let (unknown, _) = unknowns.insert_full(bare_factors(ring, monomial));
        add_multiple(&mut row, &coefficient, &unit_row(unknown));
    }
    (row, constant)
}

impl<'a> Linear<'a> {
    /// Adds a lemma if the literals have no rational solution, and otherwise keeps a solution.
    /// None if the budget runs out.
    pub fn check(
        &mut self,
        lemmas: &mut Lemmas<'_, 'a>,
        literals: &[Term<'a>],
        branching: Branching,
    ) -> Option<()> {
        self.bounds.clear();
        self.unknowns.clear();
        self.fractional = None;
        for &literal in literals {
            if gives_bounds(lemmas.proofs, literal) {
                self.add_bounds(lemmas, literal)?;
            }
        }
        let constraints = self.constraints(&lemmas.normaliser.ring);
        let initial = (0..self.unknowns.len()).map(initial_value).collect();
        let mut simplex = Simplex::new(&constraints, initial);
        match simplex.solve(lemmas.budget())? {
            Feasibility::Infeasible(certificate) => self.add_conflict(lemmas, certificate),
            Feasibility::Feasible(values) => {
                self.values = values;
                self.fractional =
                    self.find_fractional(lemmas.proofs, &constraints, &simplex, branching);
            }
        }
        Some(())
    }

    fn add_bounds(&mut self, lemmas: &mut Lemmas<'_, 'a>, literal: Term<'a>) -> Option<()> {
        let bounds = match self.by_literal.entry(literal) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(slot) => {
                let hypothesis = lemmas.proofs.hypothesis(literal);
                slot.insert(lemmas.normaliser.bounds(hypothesis)?)
            }
        };
        self.bounds
            .extend(bounds.iter().map(|&bound| (literal, bound)));
        Some(())
    }

    /// One for each bound, in the same order.
    fn constraints(&mut self, ring: &Ring<'_, 'a>) -> Vec<Constraint> {
        let mut constraints = Vec::with_capacity(self.bounds.len());
        for (_, bound) in &self.bounds {
            let (row, constant) = linearise(&mut self.unknowns, ring, bound.polynomial);
            constraints.push(Constraint {
                row,
                constant,
                is_strict: bound.is_strict,
            });
        }
        constraints
    }

    fn add_conflict(&self, lemmas: &mut Lemmas<'_, 'a>, certificate: Vec<(usize, RBig)>) {
        let mut literals = Vec::with_capacity(certificate.len());
        let mut multiples = Vec::with_capacity(certificate.len());
        for (position, factor) in certificate {
            let (literal, bound) = self.bounds[position];
            literals.push(literal);
            multiples.push((bound, factor));
        }
        lemmas.add(literals, Reason::Farkas(multiples));
    }

    fn is_integer(&self, terms: &Terms<'a>, unknown: usize) -> bool {
        let mut factors = self.unknowns[unknown].iter();
        factors.all(|&factor| terms.domain_of(factor) == Some(Domain::Int))
    }

    /// The sum to branch on, if the solution gives some integer a fractional value.
    fn find_fractional(
        &self,
        terms: &Terms<'a>,
        constraints: &[Constraint],
        simplex: &Simplex<'_>,
        branching: Branching,
    ) -> Option<Row> {
        let is_fractional =
            |&unknown: &usize| !self.values[unknown].is_int() && self.is_integer(terms, unknown);
        let unknown = (0..self.unknowns.len()).find(is_fractional)?;
        let mut sum = unit_row(unknown);
        if branching == Branching::OnRow
            && let Some(row) = simplex.rows.get(&unknown)
        {
            for (&var, coefficient) in row {
                if let Some(integer) = self.as_integer_sum(terms, constraints, var) {
                    add_multiple(&mut sum, &-RBig::from(coefficient.round()), &integer);
                }
            }
        }
        Some(sum)
    }

    /// A variable of the tableau as a sum of unknowns, if it is an integer.
    fn as_integer_sum(
        &self,
        terms: &Terms<'a>,
        constraints: &[Constraint],
        var: usize,
    ) -> Option<Row> {
        let Some(position) = var.checked_sub(self.unknowns.len()) else {
            return self.is_integer(terms, var).then(|| unit_row(var));
        };
        let (_, bound) = self.bounds[position];
        (bound.domain == Domain::Int).then(|| constraints[position].row.clone())
    }

    /// If an integer has a fractional value, makes the SAT solver choose a side of that value.
    pub fn branch(&self, lemmas: &mut Lemmas<'_, 'a>) {
        let Some(row) = &self.fractional else {
            return;
        };
        let proofs = lemmas.proofs;
        let domain = Domain::Int;
        let mut sum = proofs.zero(domain);
        for (&unknown, coefficient) in row {
            let coefficient = proofs.binary(domain, coefficient);
            let monomial = product_of(proofs, domain, &self.unknowns[unknown]);
            sum = proofs.sum(domain, proofs.product(domain, coefficient, monomial), sum);
        }
        let ceiling = RBig::from(evaluate(row, &self.values).ceil());
        let below = proofs.less(domain, sum, proofs.binary(domain, &ceiling));
        let both_sides = vec![below, proofs.not(below)];
        let falsum = proofs.contradict(proofs.hypothesis(below));
        lemmas.add(both_sides, Reason::Refutation(falsum));
    }

    /// Where numbers that should differ have the same value, adds that one of them is the smaller.
    pub fn split_disequations(&mut self, lemmas: &mut Lemmas<'_, 'a>, literals: &[Term<'a>]) {
        for equation in denied_equations(literals) {
            let Some(domain) = lemmas.proofs.domain(equation.equated_sort()) else {
                continue;
            };
            let left = self.value(&mut lemmas.normaliser, equation.left());
            let right = self.value(&mut lemmas.normaliser, equation.right());
            if left == right {
                lemmas.assert_instance(domain, "less_total", &equation.sides());
            }
        }
    }

    /// An unknown that no bound has gets its initial value.
    fn give_values_to_new_unknowns(&mut self) {
        let new = self.values.len()..self.unknowns.len();
        self.values.extend(new.map(initial_value));
    }

    /// The value of a monomial in the solution. It need not be the product of its factors' values.
    pub fn monomial_value(&mut self, factors: Factors<'a>) -> RBig {
        let (unknown, _) = self.unknowns.insert_full(factors);
        self.give_values_to_new_unknowns();
        self.values[unknown].clone()
    }

    /// The value of a term in the solution. None if it is no number, or if the budget runs out.
    pub fn value(&mut self, normaliser: &mut Normaliser<'_, 'a>, term: Term<'a>) -> Option<RBig> {
        let polynomial = normaliser.normal_form(term)?;
        let (row, constant) = linearise(&mut self.unknowns, &normaliser.ring, polynomial);
        self.give_values_to_new_unknowns();
        Some(evaluate(&row, &self.values) + constant)
    }
}
