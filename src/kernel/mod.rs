//! The kernel: terms, their typing, the elaborated IR and its verifier. It searches for nothing,
//! and uses nothing of the crate but its limits and the stack guard. `ir-specs/elab.md` specifies
//! it.
//!
//! To audit it, read these in order:
//!
//! | File | Says |
//! |---|---|
//! | `term.rs`, `symbol.rs`, `store.rs`, `queries.rs` | what a term is. Sorts, terms and formulas are one hash-consed type, so equality is pointer equality |
//! | `substitute.rs` | how binders are opened and closed. Bound variables are de Bruijn indices |
//! | `formulas.rs`, `functions.rs` | how formulas, λs, applications and `$ite` are made |
//! | `typing.rs` | which terms are well sorted |
//! | `conversion.rs` | which terms are equal by definitions and β |
//! | `proof.rs`, `connectives.rs` | what the rules of inference are |
//! | `rules.rs`, `scope.rs` | when an inference is an instance of its rule, and what it may use |
//! | `interpretation.rs`, `theory/` | what numbers, arrays, datatypes, `$ite` and distinct objects mean, and extensionality. `theory/laws.txt` has the laws |
//! | `sequent.rs`, `vocabulary.rs` | what a script has to prove, and what it may assume for that |
//! | `program.rs`, `verify.rs` | what a whole proof is, and when it proves a sequent |
//!
//! `cache.rs` and `table.rs` only save time. `flaw.rs` says why a proof is rejected, and
//! `display.rs` and `printer.rs` write terms as text. The constructors of proofs are outside the
//! kernel, in `src/logic`.

mod cache;
mod connectives;
mod conversion;
mod display;
mod flaw;
mod formulas;
mod functions;
mod interpretation;
mod printer;
mod program;
mod proof;
mod queries;
mod rules;
mod scope;
mod sequent;
mod store;
mod substitute;
mod symbol;
mod table;
mod term;
#[cfg(test)]
mod tests;
mod theory;
mod typing;
mod verify;
mod vocabulary;

pub(crate) use conversion::Definitions;
pub(crate) use flaw::Flaw;
pub(crate) use interpretation::{ArraySymbol, Datatype, Domain, Interpretation, Operator, Part};
pub(crate) use program::{Fact, Justification, Program};
pub(crate) use proof::{FactId, Proof, ProofNode, Rule};
pub(crate) use sequent::{Input, Sequent};
pub(crate) use store::{Arenas, Terms};
pub(crate) use symbol::Symbol;
pub(crate) use table::TermTable;
pub(crate) use term::{Head, SymbolId, Term};
pub(crate) use theory::{ArrayLaw, DataFact, Law, Notation, TheoryAxiom};
pub(crate) use verify::Verifier;
pub(crate) use vocabulary::{BuiltInSort, Logic, Vocabulary};
