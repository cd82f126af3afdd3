//! Methods for induction, acyclicity and definitions by cases. `docs/smtlib.md` explains them.
//!
//! The methods are in `induction`, `acyclicity` and `cases`. They instantiate quantifiers
//! themselves, and leave what is ground to the theory solver. Each file adds its steps to the
//! `Reasoner`.

mod acyclicity;
mod cases;
mod coverage;
mod induction;
mod integers;
mod prenex;
mod reasoner;
mod scheme;
mod strong_induction;
mod structural;
mod subterms;

pub(crate) use acyclicity::by_acyclicity;
pub(crate) use cases::by_cases;
pub(crate) use induction::by_induction;
