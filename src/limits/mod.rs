//! Every limit, threshold and weight of the library, with its reason. None is in seconds, so
//! results repeat.
//!
//! Search is bounded by *work*: making a term costs two units and one for each argument, and a
//! hundred million units are about a second. A *weight* says what an operation that makes no term
//! costs in those units.

pub(crate) mod clausal;
pub(crate) mod countermodel;
pub(crate) mod datatypes;
pub(crate) mod formulas;
pub(crate) mod higher_order;
pub(crate) mod input;
pub(crate) mod kernel;
pub(crate) mod messages;
pub(crate) mod output;
pub(crate) mod reading;
pub(crate) mod search;
pub(crate) mod stack;
pub(crate) mod steps;
pub(crate) mod symbols;
pub(crate) mod theories;
