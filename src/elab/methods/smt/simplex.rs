//! The simplex method of Dutertre and de Moura, on exact numbers, for constraints that are all lower bounds.

use crate::elab::search::Budget;
use dashu_int::ops::BitTest;
use dashu_ratio::RBig;
use std::collections::BTreeMap;

/// A sum of multiples of variables.
pub(super) type Row = BTreeMap<usize, RBig>;

/// `row + constant` is positive, or not negative.
pub(super) struct Constraint {
    pub row: Row,
    pub constant: RBig,
    pub is_strict: bool,
}

/// A number, and a multiple of an infinitesimal that is added to it.
type Value = (RBig, RBig);

/// The unknowns are numbered first, and then a slack variable for the row of each constraint.
pub(super) struct Simplex<'c> {
    constraints: &'c [Constraint],
    unknowns: usize,
    /// Each basic variable, over those that are not.
    pub rows: BTreeMap<usize, Row>,
    values: Vec<Value>,
}

pub(super) enum Outcome {
    /// The value of each unknown.
    Feasible(Vec<RBig>),
    /// Constraints whose multiples add up to a contradiction.
    Infeasible(Vec<(usize, RBig)>),
}

pub(super) fn add_multiple(row: &mut Row, factor: &RBig, other: &Row) {
    for (&var, coefficient) in other {
        let sum = row.remove(&var).unwrap_or_default() + factor * coefficient;
        row.extend((!sum.is_zero()).then_some((var, sum)));
    }
}

pub(super) fn evaluate<'v>(row: &Row, value: impl Fn(usize) -> &'v RBig) -> RBig {
    row.iter().fold(RBig::ZERO, |sum, (&var, coefficient)| {
        sum + coefficient * value(var)
    })
}

impl<'c> Simplex<'c> {
    /// An unknown keeps its `initial` value unless a constraint moves it.
    pub fn new(constraints: &'c [Constraint], initial: Vec<RBig>) -> Self {
        let slacks: Vec<RBig> = constraints
            .iter()
            .map(|constraint| evaluate(&constraint.row, |var| &initial[var]))
            .collect();
        let rows = (initial.len()..)
            .zip(constraints)
            .map(|(slack, constraint)| (slack, constraint.row.clone()))
            .collect();
        Self {
            constraints,
            unknowns: initial.len(),
            rows,
            values: initial
                .into_iter()
                .chain(slacks)
                .map(|value| (value, RBig::ZERO))
                .collect(),
        }
    }

    fn bound(&self, slack: usize) -> Value {
        let constraint = &self.constraints[slack - self.unknowns];
        (-&constraint.constant, u8::from(constraint.is_strict).into())
    }

    /// Bland's rule makes it end. None if the budget does first.
    pub fn solve(&mut self, budget: Budget<'_>) -> Option<Outcome> {
        loop {
            budget.charge(4 * self.rows.len())?;
            let Some((&violated, row)) = self
                .rows
                .range(self.unknowns..)
                .find(|&(&slack, _)| self.values[slack] < self.bound(slack))
            else {
                return Some(Outcome::Feasible(self.concrete()));
            };
            // A slack variable that is not basic is at its bound, and can only rise.
            let Some((&entering, _)) = row
                .iter()
                .find(|&(&var, coefficient)| var < self.unknowns || *coefficient > RBig::ZERO)
            else {
                let others = row
                    .iter()
                    .map(|(&slack, coefficient)| (slack - self.unknowns, -coefficient));
                return Some(Outcome::Infeasible(
                    others
                        .chain([(violated - self.unknowns, RBig::ONE)])
                        .collect(),
                ));
            };
            self.pivot(violated, entering, budget)?;
        }
    }

    fn pivot(&mut self, leaving: usize, entering: usize, budget: Budget<'_>) -> Option<()> {
        let (bound, mut old) = (self.bound(leaving), self.rows.remove(&leaving)?);
        let (inverse, mut solved) = (RBig::ONE / old.remove(&entering)?, Row::new());
        let change = (
            (&bound.0 - &self.values[leaving].0) * &inverse,
            (&bound.1 - &self.values[leaving].1) * &inverse,
        );
        old.insert(leaving, RBig::NEG_ONE);
        add_multiple(&mut solved, &-inverse, &old);
        self.values[leaving] = bound;
        self.rows
            .insert(entering, Row::from([(entering, RBig::ONE)]));
        for (&basic, row) in &mut self.rows {
            let Some(factor) = row.remove(&entering) else {
                continue;
            };
            budget.charge(
                solved.len()
                    * (20 + (factor.numerator().bit_len() + factor.denominator().bit_len()) / 4),
            )?;
            add_multiple(row, &factor, &solved);
            self.values[basic].0 += &factor * &change.0;
            self.values[basic].1 += factor * &change.1;
        }
        Some(())
    }

    /// Takes for the infinitesimal a number so small that every bound still holds.
    fn concrete(&self) -> Vec<RBig> {
        let limits = (self.unknowns..self.values.len()).filter_map(|slack| {
            let (value, bound) = (&self.values[slack], self.bound(slack));
            (value.1 < bound.1).then(|| (&value.0 - bound.0) / (bound.1 - &value.1))
        });
        let small = limits.fold(RBig::ONE, Ord::min);
        self.values[..self.unknowns]
            .iter()
            .map(|(number, multiple)| number + multiple * &small)
            .collect()
    }
}
