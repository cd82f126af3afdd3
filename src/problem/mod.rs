//! A TPTP or SMT-LIB problem, read strictly: it is no log, so nothing is cleaned away, inferred or
//! passed over. A verdict trusts this module. See `docs/problem.md`.

mod content;
pub(crate) mod expansion;
pub(crate) mod expression;
mod fool;
pub(crate) mod functions;
mod includes;
pub(crate) mod interpreted;
mod read;
pub(crate) mod reader;
pub(crate) mod refusals;
mod signature;
mod smtlib;
mod spelling;
mod symbols;
mod typing;
mod unconfirmed;
mod vampire_words;

pub(crate) use content::Problem;
pub(crate) use read::{ProblemFile, read};
pub(crate) use signature::{Names, Signature, default_type, kind_for};
pub use unconfirmed::Unconfirmed;
