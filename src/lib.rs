#[path = "../backends/mod.rs"]
pub mod backends;
mod diagnostic;
mod elab;
mod graph;
mod logic;
mod lower;
mod optimise;
mod pipeline;
mod report;
mod source;
mod stack;
mod syntax;

pub use diagnostic::{Diagnostic, Error, Span};
pub use pipeline::{Options, Target, compile};
pub use report::{Axiom, Hole, Report};
pub use source::{Severity, Source, Style};
