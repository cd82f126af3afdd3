//! The general fallback: a small, bounded superposition prover that sees only the cited parents
//! and the negated conclusion. It records no more than Vampire does, a rule and parents for each
//! clause, and the usual methods then turn the clauses that matter into a proof.

mod clause_set;
mod entries;
mod generate;
mod order;
mod refute;
mod replay;
mod simplify;

pub(crate) use entries::{by_replay, by_saturation};
