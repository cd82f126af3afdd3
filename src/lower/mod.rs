//! Lowering: a plain fold from the elaborated IR to the λΠ IR, handed to the gate a command at a
//! time. `ir-specs/lpi.md` specifies the result. Each file uses only those below it:
//!
//! | File | Makes |
//! |---|---|
//! | `script.rs` | the script, in two passes: a dry run that only counts, and one that writes |
//! | `command.rs` | the command for each fact, and `qed` |
//! | `proof.rs` | the term for each inference |
//! | `block.rs`, `disjunction.rs`, `sorts.rs`, `transport.rs` | special forms for inferences that some checker is slow on, or lacks |
//! | `cast.rs` | the marks for the prelude's rewrite rules |
//! | `builder.rs` | sorts, terms and formulas, and the definitions that they need |
//! | `state.rs`, `lemma.rs`, `plan.rs`, `share.rs` | what lasts from one command to the next |

mod block;
mod builder;
mod cast;
mod command;
mod disjunction;
mod lemma;
mod plan;
mod proof;
mod script;
mod share;
mod sorts;
mod state;
mod transport;

pub(crate) use script::lower;
