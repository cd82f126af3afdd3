//! The one error type of a compilation.

use crate::diagnostic::{Diagnostic, Error};
use crate::source::Source;
use std::{fmt, io};

/// Why a compilation has no result.
#[derive(Debug)]
#[non_exhaustive]
pub enum CompileError {
    /// The derivation is certainly wrong, or is not one of the problem.
    Wrong(Diagnostic),
    /// The proof or the problem is unreadable, ill-typed or in an unsupported logic.
    BadInput {
        /// What is wrong with it, and where.
        diagnostic: Diagnostic,
        /// The file of the problem that the diagnostic points into. With `None` it points into the
        /// proof.
        file: Option<Box<Source>>,
    },
    /// vdkc has caught a fault of its own. That says nothing about the proof.
    Bug(Diagnostic),
    /// The result could not be written.
    Output(io::Error),
}

impl fmt::Display for CompileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Wrong(diagnostic) | Self::BadInput { diagnostic, .. } | Self::Bug(diagnostic) => {
                f.write_str(&diagnostic.message)
            }
            Self::Output(error) => write!(f, "cannot write the result: {error}"),
        }
    }
}

impl std::error::Error for CompileError {}

impl From<Error> for CompileError {
    fn from(error: Error) -> Self {
        match error {
            Error::Wrong(diagnostic) => Self::Wrong(diagnostic),
            Error::Unreadable(diagnostic) => Self::BadInput {
                diagnostic,
                file: None,
            },
            Error::Output(error) => Self::Output(error),
        }
    }
}

impl From<io::Error> for CompileError {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
