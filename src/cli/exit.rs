//! Exit statuses.

use serde::{Deserialize, Serialize};
use std::io::ErrorKind;
use vdkc::{CompileError, Report};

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

impl From<&CompileError> for Exit {
    fn from(error: &CompileError) -> Self {
        match error {
            CompileError::Wrong(_) => Self::Wrong,
            CompileError::Output(error) if error.kind() == ErrorKind::BrokenPipe => {
                Self::ClosedPipe
            }
            _ => Self::Failed,
        }
    }
}

impl From<Exit> for std::process::ExitCode {
    fn from(exit: Exit) -> Self {
        exit.code().into()
    }
}
