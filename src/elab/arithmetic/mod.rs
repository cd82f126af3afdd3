//! Proofs about numbers from the laws. Each file builds on those before it:
//!
//! 1. `lemma_file` reads `lemmas.txt`, and `library` states its lemmas and the laws as formulas.
//! 2. `derivation` justifies the lines of a lemma's proof, and `ring` cites laws and lemmas by
//!    name.
//! 3. `numerals` calculates with constants, and `polynomial` with polynomials.
//! 4. `normaliser` brings a term into normal form, and `bounds` adds up inequalities.
//! 5. `roots` solves a linear equation for one unknown.

mod bounds;
mod derivation;
mod lemma_file;
mod library;
mod normaliser;
mod numerals;
mod polynomial;
mod ring;
mod roots;

pub(crate) use bounds::Bound;
pub(crate) use library::Library;
pub(crate) use normaliser::Normaliser;
pub(crate) use polynomial::Summands;
pub(crate) use ring::Ring;
