//! The text of an input, freed from the ways in which it was stored and logged.

mod decode;
mod html;
mod log;
mod noise;
mod render;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use noise::starts_formula;
pub use render::{Severity, Style};
pub use text::Source;
