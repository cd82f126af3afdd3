//! The symbols that a prover introduces: which step introduces each, and what it means.
//!
//! A script may declare only the problem's symbols, so each new one gets a definition. `table.rs`
//! holds the definitions, and `schedule/` orders the steps so that a symbol is defined before it is
//! used. The meanings come from:
//!
//! | File | Symbols |
//! |---|---|
//! | `announced.rs` | Those that a step defines, as `readings.rs` reads it |
//! | `matches.rs` | Those that replace a `match` |
//! | `choice.rs` | Skolem symbols whose existential formula a method has found |
//! | `witnesses.rs` | Skolem symbols of higher-order rules and of axioms of theories |
//! | `recovery/` | Names and Skolem symbols that a clausifier brings in without a definition |
//! | `splits.rs` | AVATAR splits that have no definition |
//! | `answers.rs` | The predicates of answer literals |
//! | `counterparts.rs` | Those that stand over the reals for symbols over the integers |
//! | `leftovers.rs` | All others |
//!
//! A wrong meaning can only leave a hole, since each step that mentions the symbol still needs its
//! proof.

mod announced;
mod answers;
mod anti_unification;
mod choice;
mod counterparts;
mod extension;
mod leftovers;
mod matches;
mod polarity;
mod readings;
mod recovery;
mod schedule;
mod splits;
mod table;
mod undefinable;
mod witnesses;

pub(super) use announced::{define, split_definition};
pub(super) use answers::{answer_unit, define_answers};
pub(super) use choice::{passed, prefix};
pub(super) use counterparts::Counterparts;
pub(super) use extension::Extension;
pub(super) use leftovers::define_leftovers;
pub(super) use matches::{MatchCase, define_match};
pub(super) use polarity::unflip;
pub(super) use recovery::{SkolemCase, has_pattern, recover, restate_with_lets, without_patterns};
pub(super) use schedule::{Schedule, announces, schedule};
pub(super) use splits::UndefinedSplits;
pub(super) use table::Symbols;
pub(super) use undefinable::{ChoiceFailure, Undefinable};
pub(super) use witnesses::{Witnesses, choice_for, operands};
