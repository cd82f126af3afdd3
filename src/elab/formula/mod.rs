//! Methods whose premise is a formula.

mod candidates;
mod cases;
mod choice;
mod clausify;
mod company;
mod definer;
mod discover;
mod fingerprint;
mod guess;
mod meaning;
mod nameable;
mod numbering;
mod reading;
mod skolem;
mod template;
mod trace;
mod walk;

pub(super) use clausify::refute_formula;
pub(super) use discover::discover;
pub(super) use numbering::Numbering;
pub(super) use template::Template;
pub(super) use walk::walk;
