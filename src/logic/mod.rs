//! What search, the optimiser and lowering build on the kernel: named views of terms, and derived rules of inference.
//! None of it is trusted, since the verifier checks each proof that is made with it.

mod annotation;
mod clause;
mod parts;
mod proofs;
mod queries;
mod state;
mod symmetry;
mod views;

pub(crate) use clause::Clause;
pub(crate) use proofs::Proofs;
#[allow(unused_imports, reason = "TEMPORARY")]
pub(crate) use views::{Application, Binder, Conditional, Equation, Literal, Select, Side, Store};
