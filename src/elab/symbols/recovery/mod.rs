//! Recovers what unannounced names and Skolem symbols mean. `docs/recovery.md` explains the algorithm.

mod define;
mod meaning;
mod solutions;
mod solve;
mod values;

pub(crate) use solve::recover;
