//! An error with the file that it points into.

use crate::compile_error::CompileError;
use crate::diagnostic::{Diagnostic, Error};
use crate::source::Source;
use std::fmt;

/// An error in a proof or in its problem. `?` turns it into a [`CompileError`].
#[derive(Debug)]
pub struct Unconfirmed {
    /// [`Error::Wrong`] if the proof is wrong, or is not one of the problem.
    pub error: Error,
    /// The file of the problem that the error points into. With `None` it points into the proof.
    pub file: Option<Source>,
}

impl fmt::Display for Unconfirmed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl std::error::Error for Unconfirmed {}

impl From<Error> for Box<Unconfirmed> {
    fn from(error: Error) -> Self {
        Box::new(Unconfirmed { error, file: None })
    }
}

impl From<std::io::Error> for Box<Unconfirmed> {
    fn from(error: std::io::Error) -> Self {
        Error::Output(error).into()
    }
}

impl From<Box<Unconfirmed>> for CompileError {
    fn from(failure: Box<Unconfirmed>) -> Self {
        match failure.error {
            Error::Unreadable(diagnostic) => Self::BadInput {
                diagnostic,
                file: failure.file.map(Box::new),
            },
            error => error.into(),
        }
    }
}

impl Unconfirmed {
    /// [`Error`] has no variant for a bug, which passes for unreadable input.
    pub(crate) fn of(error: CompileError) -> Box<Self> {
        match error {
            CompileError::Wrong(diagnostic) => Error::Wrong(diagnostic).into(),
            CompileError::BadInput { diagnostic, file } => Box::new(Self {
                error: Error::Unreadable(diagnostic),
                file: file.map(|file| *file),
            }),
            CompileError::Bug(diagnostic) => Error::Unreadable(diagnostic).into(),
            CompileError::Output(error) => error.into(),
        }
    }
}

pub(super) fn refuse(diagnostic: Diagnostic, file: &Source) -> Box<Unconfirmed> {
    Box::new(Unconfirmed {
        error: Error::Unreadable(diagnostic),
        file: Some(file.clone()),
    })
}
