//! The symbols that Vampire introduces: which step introduces each, and what it means.

mod definition;
mod leftovers;
mod polarity;
mod schedule;

pub(super) use definition::define;
pub(super) use leftovers::define_leftovers;
pub(super) use polarity::unflip;
pub(super) use schedule::{Schedule, schedule};
