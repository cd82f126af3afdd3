//! Adds the types that a THF proof in the numbered format leaves out: the declarations of the
//! symbols that the problem does not give, and the sorts of clauses' variables.
//!
//! ```text
//! 1. ! [X0 : nat] : ? [X1 : nat] : (less @ X0 @ X1)    less: nat > nat > $o
//! 2. ((less @ X0 @ (sK0 @ X0)) = $true)                X0 is a nat, and sK0: nat > nat
//! ```
//!
//! | File | Job |
//! |---|---|
//! | `arities.rs` | Which arguments are sorts. The text cannot be parsed without that |
//! | `types.rs` | Types with open parts, and their unification |
//! | `signature.rs`, `built_in.rs` | The type of each use of a symbol |
//! | `terms.rs` | A step as a tree of terms with types. Building it unifies what must agree |
//! | `schemes.rs` | The type of a polymorphic symbol, from its uses |
//! | `parents.rs` | Guesses what is still open, from what looks alike in a step's parents |
//! | `inference.rs` | Runs those on all steps. First-order proofs use it for their guesses |
//! | `declare.rs` | Puts the result into the syntax tree |
//!
//! Nothing here is trusted: the type checker judges the result.

mod arities;
mod built_in;
mod declare;
mod inference;
mod parents;
mod schemes;
mod signature;
mod terms;
mod types;

pub(super) use arities::SortArities;
pub(super) use declare::declare_types;
pub(super) use inference::Inference;
