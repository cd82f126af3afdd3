mod diagnostic;
mod report;
mod source;
mod stack;
mod syntax;

pub use diagnostic::{Diagnostic, Error, Span};
pub use report::{Axiom, Hole, Report};
pub use source::{Severity, Source, Style};
