mod diagnostic;
mod report;
mod stack;
mod syntax;

pub use diagnostic::{Diagnostic, Error, Span};
pub use report::{Axiom, Hole, Report};
