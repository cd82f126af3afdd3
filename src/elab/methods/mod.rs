//! The methods: each finds proofs of one kind of step. All take a [`Context`] and a [`Goal`], and
//! give a proof or a [`Failure`]. `table.rs` lists them.

mod avatar;
mod clausal;
mod clausify;
mod context;
mod datatypes;
mod failure;
mod goal;
mod higher_order;
mod saturation;
mod simplification;
mod smt;
mod table;
mod transform;

pub(super) use avatar::Resolvents;
pub(super) use context::Context;
pub(super) use failure::{Failure, Outcome};
pub(super) use goal::{Goal, Premise};
pub(super) use table::run;
