//! A certifying solver for ground formulas with equality, arithmetic, arrays and datatypes. `docs/arithmetic.md` explains it.

mod arrays;
mod datatypes;
mod entries;
mod equality;
mod instances;
mod lemmas;
mod linear;
mod nonlinear;
mod simplex;
mod solver;

pub(crate) use datatypes::Subterms;
pub(crate) use entries::by_theory;
pub(crate) use solver::by_theory as solve;
