//! The symbols that a prover introduces: which step introduces each, and what it means.

mod announced;
mod choice;
mod extension;
mod leftovers;
mod matches;
mod polarity;
mod recovery;
mod schedule;
mod splits;
mod table;
mod undefinable;
mod witnesses;

pub(super) use announced::{define, define_answers, split_definition};
pub(super) use choice::{passed, prefix};
pub(super) use extension::Extension;
pub(super) use leftovers::define_leftovers;
pub(super) use matches::{MatchCase, define_match};
pub(super) use polarity::unflip;
pub(super) use recovery::recover;
pub(super) use schedule::{Schedule, announces, schedule};
pub(super) use splits::UndefinedSplits;
pub(super) use table::Symbols;
#[allow(unused_imports, reason = "TEMPORARY")]
pub(super) use undefinable::{ChoiceFailure, Undefinable};
pub(super) use witnesses::{Witnesses, choice_for, operands};
