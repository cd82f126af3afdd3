//! The methods: each finds proofs of one kind of step. `docs/rules.md` says what each finds.

pub(super) mod avatar;
pub(super) mod clausal;
pub(super) mod clausify;
pub(super) mod datatypes;
mod goal;
pub(super) mod higher_order;
pub(super) mod saturation;
pub(super) mod smt;
pub(super) mod transform;

pub(super) use goal::{Goal, Premise};
