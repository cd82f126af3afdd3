//! A certifying solver for ground formulas with equality and arithmetic. `docs/arithmetic.md` explains it.

mod equality;
mod instances;
mod lemmas;
mod linear;
mod nonlinear;
mod simplex;
mod solver;

pub(crate) use solver::by_theory;
