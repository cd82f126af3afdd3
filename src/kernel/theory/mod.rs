//! Arithmetic, distinct objects, tuples and extensionality: their symbols, and what may be assumed of them.

mod law;
mod notation;
mod numbers;
mod principle;
mod tuples;

pub(crate) use law::Law;
pub(crate) use notation::Notation;
pub(crate) use principle::Principle;
