//! Replay for higher-order clauses. Start at `beam.rs`.
//!
//! `derived.rs` has the clauses on the way, `unary.rs`, `clausify.rs` and `superpose.rs` infer
//! them, and `conclusion.rs` tells when one will do. All unify as `unify.rs` does.

mod beam;
mod clausify;
mod conclusion;
mod derived;
mod subsumption;
mod superpose;
mod unary;
mod unify;

pub(crate) use beam::by_lambda_replay;
