//! The command line, end to end and with real checkers.

#[path = "../common/mod.rs"]
mod common;

mod batch;
mod check;
mod emit;
mod explain;
mod fixtures;
mod inspect;
mod problem;
mod saved;
mod shipping;
mod wrong;
