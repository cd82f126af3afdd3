//! Arithmetic, distinct objects and extensionality: their symbols, and what may be assumed of them.

mod law;
mod notation;
mod numbers;
mod principle;

pub(crate) use law::Law;
pub(crate) use notation::Notation;
pub(crate) use principle::Principle;
