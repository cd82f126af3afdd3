//! An error with the file that it points into.

use crate::diagnostic::{Diagnostic, Error};
use crate::source::Source;
use std::fmt;

/// An error in a proof or in its problem.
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

pub(super) fn refuse(diagnostic: Diagnostic, file: &Source) -> Box<Unconfirmed> {
    Box::new(Unconfirmed {
        error: Error::Unreadable(diagnostic),
        file: Some(file.clone()),
    })
}
