//! The symbols that Vampire introduces: which step introduces each, and what it means.

mod definition;
mod polarity;
mod schedule;

pub(super) use definition::define;
pub(super) use polarity::unflip;
pub(super) use schedule::{Schedule, schedule};
