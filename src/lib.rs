#[path = "../backends/mod.rs"]
pub mod backends;
mod diagnostic;
mod elab;
mod graph;
mod logic;
mod lower;
mod optimise;
mod pipeline;
mod problem;
mod report;
mod slice;
mod source;
mod stack;
mod syntax;

pub use diagnostic::{Diagnostic, Error, Span};
pub use pipeline::{Options, Target, compile};
pub use problem::{Unconfirmed, confirm_inputs};
pub use report::{Axiom, Hole, Report};
pub use slice::slice;
pub use source::{Severity, Source, Style};
pub use syntax::locate;
