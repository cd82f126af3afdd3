//! Checks the arithmetic literals, with each monomial as an unknown. A conversion does not change its unknown.

use super::lemmas::{Lemmas, Reason};
use super::simplex::{Constraint, Outcome, Row, Simplex, add_multiple, evaluate};
use crate::elab::arithmetic::{Bound, Normaliser};
use crate::kernel::{Domain, Head, Operator, Term};
use crate::logic::Proofs;
use dashu_ratio::RBig;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::hash_map::Entry;

/// The factors of a monomial, without conversions, oldest first.
pub(super) type Factors<'a> = Vec<Term<'a>>;

#[derive(Default)]
pub(super) struct Linear<'a> {
    by_literal: FxHashMap<Term<'a>, Vec<Bound<'a>>>,
    /// Those of the last check, each with its literal.
    pub bounds: Vec<(Term<'a>, Bound<'a>)>,
    pub unknowns: IndexSet<Factors<'a>, FxBuildHasher>,
    values: Vec<RBig>,
    /// A sum of integer unknowns whose value is no integer.
    pub fractional: Option<Row>,
}

pub(super) fn factors<'a>(normaliser: &Normaliser<'_, 'a>, monomial: Term<'a>) -> Factors<'a> {
    let is_embedding = |(source, operator): (Domain, Operator)| operator.embeds(source);
    let bare = |factor: Term<'a>| {
        if normaliser
            .ring
            .proofs
            .operator(factor)
            .is_some_and(is_embedding)
        {
            factor.args[0]
        } else {
            factor
        }
    };
    let mut factors: Factors<'a> = normaliser.factors(monomial).map(bare).collect();
    factors.sort_unstable_by_key(|factor| factor.id);
    factors
}

/// The product of `factors`, of which there is at least one, in a domain that holds them all.
pub(super) fn product<'a>(proofs: &Proofs<'a>, domain: Domain, factors: &[Term<'a>]) -> Term<'a> {
    let converted = factors
        .iter()
        .map(|&factor| match proofs.domain(proofs.sort_of(factor)) {
            Some(source) if source < domain => {
                proofs.operate(source, domain.conversion(), &[factor])
            }
            _ => factor,
        });
    converted
        .rev()
        .reduce(|rest, factor| proofs.operate(domain, Operator::Product, &[factor, rest]))
        .unwrap_or(factors[0])
}

/// Unknowns start apart, or each pair of them would ask for a lemma of congruence.
fn initial(unknown: usize) -> RBig {
    (5 + 7 * unknown).into()
}

impl<'a> Linear<'a> {
    /// Adds a lemma if the literals have no rational solution, and otherwise keeps one. `by_row` chooses the kind of `fractional`.
    pub fn check(
        &mut self,
        lemmas: &mut Lemmas<'_, 'a>,
        literals: &[Term<'a>],
        by_row: bool,
    ) -> Option<()> {
        let proofs = lemmas.proofs;
        (self.bounds, self.unknowns, self.fractional) = Default::default();
        for &literal in literals {
            let is_equation = literal.head == Head::Eq && proofs.domain(literal.args[0]).is_some();
            if is_equation
                || proofs
                    .operator(literal.atom())
                    .is_some_and(|(_, operator)| operator == Operator::Less)
            {
                if let Entry::Vacant(entry) = self.by_literal.entry(literal) {
                    entry.insert(lemmas.normaliser.bounds(proofs.hypothesis(literal))?);
                }
                self.bounds.extend(
                    self.by_literal[&literal]
                        .iter()
                        .map(|&bound| (literal, bound)),
                );
            }
        }
        let constraints = self.bounds.clone().into_iter().map(|(_, bound)| {
            let (row, constant) = self.row(&lemmas.normaliser, bound.polynomial);
            Constraint {
                row,
                constant,
                is_strict: bound.is_strict,
            }
        });
        let constraints: Vec<Constraint> = constraints.collect();
        let mut simplex = Simplex::new(
            &constraints,
            (0..self.unknowns.len()).map(initial).collect(),
        );
        match simplex.solve(lemmas.normaliser.ring.budget)? {
            Outcome::Infeasible(certificate) => {
                let complements = certificate
                    .iter()
                    .map(|&(at, _)| self.bounds[at].0)
                    .collect();
                lemmas.add(
                    complements,
                    Reason::Farkas(
                        certificate
                            .into_iter()
                            .map(|(at, factor)| (self.bounds[at].1, factor))
                            .collect(),
                    ),
                );
            }
            Outcome::Feasible(values) => {
                self.values = values;
                self.fractional =
                    self.find_fractional(proofs, &constraints, by_row.then_some(&simplex));
            }
        }
        Some(())
    }

    fn row(&mut self, normaliser: &Normaliser<'_, 'a>, polynomial: Term<'a>) -> (Row, RBig) {
        let ((monomials, constant), mut row) = (normaliser.parts(polynomial), Row::new());
        normaliser.ring.proofs.spend(30 * monomials.len());
        for (monomial, coefficient) in monomials {
            add_multiple(
                &mut row,
                &coefficient,
                &Row::from([(
                    self.unknowns.insert_full(factors(normaliser, monomial)).0,
                    RBig::ONE,
                )]),
            );
        }
        (row, constant)
    }

    /// An unknown alone; or, less the whole parts of its row in the tableau, the sum that Gomory's cut would split.
    fn find_fractional(
        &self,
        proofs: &Proofs<'a>,
        constraints: &[Constraint],
        simplex: Option<&Simplex<'_>>,
    ) -> Option<Row> {
        let is_integer = |var: usize| {
            self.unknowns[var]
                .iter()
                .all(|&factor| proofs.domain(proofs.sort_of(factor)) == Some(Domain::Int))
        };
        let var =
            (0..self.unknowns.len()).find(|&var| !self.values[var].is_int() && is_integer(var))?;
        let mut sum = Row::from([(var, RBig::ONE)]);
        for (&other, coefficient) in simplex
            .and_then(|simplex| simplex.rows.get(&var))
            .into_iter()
            .flatten()
        {
            let row = match other.checked_sub(self.unknowns.len()) {
                Some(at) if self.bounds[at].1.domain == Domain::Int => &constraints[at].row,
                None if is_integer(other) => &Row::from([(other, RBig::ONE)]),
                _ => continue,
            };
            add_multiple(&mut sum, &-RBig::from(coefficient.round()), row);
        }
        Some(sum)
    }

    /// Makes the SAT solver choose a side of the value of `sum`.
    pub fn branch(&self, lemmas: &mut Lemmas<'_, 'a>, sum: &Row) {
        let (proofs, int) = (lemmas.proofs, Domain::Int);
        let summands = sum.iter().map(|(&var, coefficient)| {
            proofs.operate(
                int,
                Operator::Product,
                &[
                    proofs.binary(int, coefficient),
                    product(proofs, int, &self.unknowns[var]),
                ],
            )
        });
        let term = summands.fold(proofs.binary(int, &RBig::ZERO), |rest, summand| {
            proofs.operate(int, Operator::Sum, &[summand, rest])
        });
        let below = proofs.operate(
            int,
            Operator::Less,
            &[
                term,
                proofs.binary(int, &evaluate(sum, |var| &self.values[var]).ceil().into()),
            ],
        );
        lemmas.add(
            vec![below, proofs.not(below)],
            Reason::Refutation(proofs.contradict(proofs.hypothesis(below))),
        );
    }

    pub fn value_of(&mut self, factors: Factors<'a>) -> RBig {
        let (var, _) = self.unknowns.insert_full(factors);
        self.values.extend((self.values.len()..=var).map(initial));
        self.values[var].clone()
    }

    /// None unless the term is a number.
    pub fn value(&mut self, normaliser: &mut Normaliser<'_, 'a>, term: Term<'a>) -> Option<RBig> {
        let polynomial = normaliser.normal_form(term)?;
        let (row, constant) = self.row(normaliser, polynomial);
        self.values
            .extend((self.values.len()..self.unknowns.len()).map(initial));
        Some(evaluate(&row, |var| &self.values[var]) + constant)
    }
}
