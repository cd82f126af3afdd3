//! What search, the optimiser and lowering build on the kernel: named views of terms, and derived
//! rules of inference. None of it is trusted, since the verifier checks each proof that is made
//! with it.

mod annotation;
mod branch;
mod case_split;
mod clause;
mod connectives;
mod definition;
mod equivalence;
mod extensionality;
mod introduction;
mod numbers;
mod parts;
mod proofs;
mod quantifiers;
mod queries;
mod state;
mod symmetry;
mod tableau;
mod views;

pub(crate) use branch::Opened;
pub(crate) use case_split::CaseSplit;
pub(crate) use clause::Clause;
pub(crate) use definition::Definition;
pub(crate) use extensionality::{
    at_point, boolean_meaning, boolean_sides, is_distinctness, is_truth_value, pointwise,
    truth_value_first,
};
pub(crate) use proofs::Proofs;
pub(crate) use quantifiers::block_length;
pub(crate) use tableau::Shape;
pub(crate) use views::{Application, Equation, Literal, Select, Side, Store};
