//! The general fallback: a small, bounded superposition prover that sees only the cited parents
//! and the negated conclusion.
//!
//! Like Vampire, it records only a rule and the parents for each clause. The clausal methods then
//! prove the few clauses that the refutation uses, in `assemble`.
//!
//! There are two searches: `given_clause` saturates, and `replay` follows the inferences that a
//! step lists.

mod assemble;
mod clause_set;
mod cnf;
mod features;
mod generate;
mod given_clause;
mod order;
mod replay;
mod simplify;

pub(super) use features::Features;
pub(crate) use given_clause::by_saturation;
pub(crate) use replay::by_replay;
