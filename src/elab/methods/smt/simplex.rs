//! The simplex method of Dutertre and de Moura, on exact numbers, for constraints that are all
//! lower bounds.
//!
//! Each constraint gets a slack variable for its row, so only slack variables have bounds. The
//! tableau gives each *basic* variable as a sum of the others. A pivot moves a basic variable that
//! is too small to its bound, and makes another variable basic in its place.

use crate::elab::search::Budget;
use crate::limits::theories::{BITS_PER_WEIGHT, TABLEAU_ENTRY_WEIGHT, TABLEAU_ROW_WEIGHT};
use dashu_int::ops::BitTest;
use dashu_ratio::RBig;
use std::collections::BTreeMap;

/// A sum of multiples of variables: the coefficients that are not zero, by variable.
pub(super) type Row = BTreeMap<usize, RBig>;

/// `row + constant` is positive if it is strict, and otherwise not negative.
pub(super) struct Constraint {
    pub row: Row,
    pub constant: RBig,
    pub is_strict: bool,
}

/// `number + deltas * δ`, for a positive infinitesimal δ. With it, `x > c` becomes `x >= c + δ`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Value {
    number: RBig,
    deltas: RBig,
}

pub(super) struct Simplex<'c> {
    constraints: &'c [Constraint],
    /// The number of unknowns. They come first, and then the slack variable of each constraint.
    unknowns: usize,
    /// The tableau: the row of each basic variable.
    pub rows: BTreeMap<usize, Row>,
    values: Vec<Value>,
}

pub(super) enum Feasibility {
    /// The value of each unknown.
    Feasible(Vec<RBig>),
    /// Positions of constraints, with the factors that make them add up to a contradiction.
    Infeasible(Vec<(usize, RBig)>),
}

/// The row that is just this variable.
pub(super) fn unit_row(var: usize) -> Row {
    Row::from([(var, RBig::ONE)])
}

/// `row += factor * other`.
pub(super) fn add_multiple(row: &mut Row, factor: &RBig, other: &Row) {
    for (&var, coefficient) in other {
        let sum = row.remove(&var).unwrap_or_default() + factor * coefficient;
        if !sum.is_zero() {
            row.insert(var, sum);
        }
    }
}

pub(super) fn evaluate(row: &Row, values: &[RBig]) -> RBig {
    let mut sum = RBig::ZERO;
    for (&var, coefficient) in row {
        sum += coefficient * &values[var];
    }
    sum
}

impl<'c> Simplex<'c> {
    /// An unknown keeps its `initial` value unless a constraint moves it.
    pub fn new(constraints: &'c [Constraint], initial: Vec<RBig>) -> Self {
        let unknowns = initial.len();
        let mut numbers = initial;
        let mut rows = BTreeMap::new();
        for (slack, constraint) in (unknowns..).zip(constraints) {
            rows.insert(slack, constraint.row.clone());
            numbers.push(evaluate(&constraint.row, &numbers));
        }
        let exact = |number| Value {
            number,
            deltas: RBig::ZERO,
        };
        let values = numbers.into_iter().map(exact).collect();
        Self {
            constraints,
            unknowns,
            rows,
            values,
        }
    }

    fn lower_bound(&self, slack: usize) -> Value {
        let constraint = &self.constraints[slack - self.unknowns];
        Value {
            number: -&constraint.constant,
            deltas: if constraint.is_strict {
                RBig::ONE
            } else {
                RBig::ZERO
            },
        }
    }

    /// It always takes the first variable that will do, which is Bland's rule, so it cannot cycle.
    /// None if the budget runs out.
    pub fn solve(&mut self, budget: Budget<'_>) -> Option<Feasibility> {
        loop {
            budget.charge(TABLEAU_ROW_WEIGHT * self.rows.len())?;
            let Some(violated) = self.first_violated() else {
                return Some(Feasibility::Feasible(self.without_infinitesimal()));
            };
            let Some(entering) = self.first_that_can_raise(violated) else {
                return Some(Feasibility::Infeasible(self.certificate(violated)));
            };
            self.pivot(violated, entering, budget)?;
        }
    }

    /// The first basic slack variable that is below its bound.
    fn first_violated(&self) -> Option<usize> {
        let mut slacks = self.rows.range(self.unknowns..).map(|(&slack, _)| slack);
        slacks.find(|&slack| self.values[slack] < self.lower_bound(slack))
    }

    /// An unknown can move either way. A slack variable in a row is at its bound, and can only
    /// rise.
    fn first_that_can_raise(&self, basic: usize) -> Option<usize> {
        let mut row = self.rows[&basic].iter();
        let (&var, _) =
            row.find(|&(&var, coefficient)| var < self.unknowns || *coefficient > RBig::ZERO)?;
        Some(var)
    }

    /// A row that cannot be raised has only slack variables, with negative coefficients. Their
    /// constraints then contradict the violated one.
    fn certificate(&self, violated: usize) -> Vec<(usize, RBig)> {
        let mut certificate = Vec::new();
        for (&slack, coefficient) in &self.rows[&violated] {
            certificate.push((slack - self.unknowns, -coefficient));
        }
        certificate.push((violated - self.unknowns, RBig::ONE));
        certificate
    }

    /// Moves `leaving` to its bound by changing `entering`, which becomes basic in its place.
    fn pivot(&mut self, leaving: usize, entering: usize, budget: Budget<'_>) -> Option<()> {
        let mut old_row = self.rows.remove(&leaving)?;
        let inverse = RBig::ONE / old_row.remove(&entering)?;
        let bound = self.lower_bound(leaving);
        let change = Value {
            number: (&bound.number - &self.values[leaving].number) * &inverse,
            deltas: (&bound.deltas - &self.values[leaving].deltas) * &inverse,
        };
        self.values[leaving] = bound;

        // Solve the old row for the entering variable.
        old_row.insert(leaving, RBig::NEG_ONE);
        let mut solved = Row::new();
        add_multiple(&mut solved, &-inverse, &old_row);

        // Substitute that in each row. The new row starts as `entering = entering`, to be one of
        // them.
        self.rows.insert(entering, unit_row(entering));
        for (&basic, row) in &mut self.rows {
            let Some(factor) = row.remove(&entering) else {
                continue;
            };
            let bits = factor.numerator().bit_len() + factor.denominator().bit_len();
            budget.charge(solved.len() * (TABLEAU_ENTRY_WEIGHT + bits / BITS_PER_WEIGHT))?;
            add_multiple(row, &factor, &solved);
            self.values[basic].number += &factor * &change.number;
            self.values[basic].deltas += factor * &change.deltas;
        }
        Some(())
    }

    /// The values of the unknowns, where δ is a number so small that every bound still holds.
    fn without_infinitesimal(&self) -> Vec<RBig> {
        let mut delta = RBig::ONE;
        for (slack, value) in self.values.iter().enumerate().skip(self.unknowns) {
            let bound = self.lower_bound(slack);
            if value.deltas < bound.deltas {
                let room = &value.number - bound.number;
                delta = delta.min(room / (bound.deltas - &value.deltas));
            }
        }
        let unknowns = self.values[..self.unknowns].iter();
        unknowns
            .map(|value| &value.number + &value.deltas * &delta)
            .collect()
    }
}
