//! From the text of a problem or a log to its syntax tree. `ir-specs/ast.md` describes the result.

mod arenas;
pub(crate) mod ast;
mod booleans;
mod builder;
mod clauses;
mod context;
pub(crate) mod declaration;
mod errors;
pub(crate) mod extension;
mod inferred;
mod infix;
mod justification;
mod lexer;
mod log;
mod numbered;
mod numbered_thf;
mod operands;
mod print;
mod proof;
mod queries;
mod quotes;
mod regroup;
pub(crate) mod smtlib;
mod sort_inference;
mod statements;
mod surplus;
mod synonyms;
mod system_on_tptp;
#[cfg(test)]
mod tests;
mod thf_types;
mod token_list;
pub(crate) mod tptp;

pub(crate) use arenas::Arenas;
pub(crate) use lexer::{name_spans, quoted};
pub(crate) use print::print;
pub use proof::locate;
pub(crate) use proof::{ASK_FOR_TYPES, parse_file, parse_proof, require_typed_inputs};
pub(crate) use quotes::as_in_a_proof;
