//! A certifying solver for ground formulas with equality, arithmetic, arrays and datatypes.
//! `docs/arithmetic.md` explains it.
//!
//! | Files | Job |
//! |---|---|
//! | `theory` | The method: from a goal to clauses, and from their refutation to a proof |
//! | `embedding`, `generalisation` | Methods that work an instance out, and give the solver only that |
//! | `solver`, `refutation` | The loop around the SAT solver, and the proof that it ends in |
//! | `lemmas`, `clausify`, `operators` | The clauses, and those that say what a formula or term means |
//! | `equality`, `congruence`, `arrays`, `datatypes`, `subterms` | The checks of these theories |
//! | `simplex`, `linear`, `floors`, `nonlinear` | The checks of arithmetic |
//! | `partial_instance`, `candidates`, `instances` | Instances of premises that have variables |

mod arrays;
mod candidates;
mod clausify;
mod congruence;
mod datatypes;
mod embedding;
mod equality;
mod floors;
mod generalisation;
mod instances;
mod lemmas;
mod linear;
mod nonlinear;
mod operators;
mod partial_instance;
mod refutation;
mod simplex;
mod solver;
mod subterms;
mod theory;

pub(crate) use embedding::by_embedding;
pub(crate) use generalisation::by_generalisation;
pub(crate) use subterms::Subterms;
pub(crate) use theory::{by_theory, solve, solve_from};
