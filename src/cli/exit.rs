//! Exit statuses.

use serde::{Deserialize, Serialize};
use std::io::ErrorKind;
use vdkc::{Error, Report};

/// In rising order of gravity: a batch ends with the gravest status of its proofs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Exit {
    #[serde(rename = "proved")]
    Complete,
    Holes,
    Failed,
    Wrong,
    ClosedPipe,
}

impl Exit {
    pub fn code(self) -> u8 {
        match self {
            Self::Complete => 0,
            Self::Wrong => 1,
            Self::Failed => 2,
            Self::Holes => 3,
            // What a shell reports of a program that SIGPIPE ends.
            Self::ClosedPipe => 141,
        }
    }
}

impl From<&Report> for Exit {
    fn from(report: &Report) -> Self {
        if report.holes.is_empty() {
            Self::Complete
        } else {
            Self::Holes
        }
    }
}

impl From<&Error> for Exit {
    fn from(error: &Error) -> Self {
        match error {
            Error::Wrong(_) => Self::Wrong,
            Error::Output(error) if error.kind() == ErrorKind::BrokenPipe => Self::ClosedPipe,
            Error::Output(_) | Error::Unreadable(_) => Self::Failed,
        }
    }
}

impl From<Exit> for std::process::ExitCode {
    fn from(exit: Exit) -> Self {
        exit.code().into()
    }
}
