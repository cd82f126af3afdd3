//! Proofs about numbers from the laws: a library of lemmas, calculation, normal forms and inequalities.

mod bounds;
mod derivation;
mod library;
mod numerals;
mod polynomial;

pub(crate) use bounds::Bound;
pub(crate) use library::{Library, Ring};
pub(crate) use polynomial::Normaliser;
