//! Errors and warnings, with their places in the source.

use crate::limits::messages::KEPT_AT_EACH_END;
use std::fmt;
use std::ops::Range;

/// A range of bytes in the text of a source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// One past the last byte.
    pub end: u32,
}

impl Span {
    /// The empty span at an offset.
    pub(crate) fn at(offset: u32) -> Self {
        Self {
            start: offset,
            end: offset,
        }
    }

    /// The span as an index into the text.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl From<Range<usize>> for Span {
    /// The offsets fit, because the size of a source is limited.
    fn from(range: Range<usize>) -> Self {
        Self {
            start: range.start as u32,
            end: range.end as u32,
        }
    }
}

/// A message about the input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagnostic {
    /// What is wrong, on one line.
    pub message: String,
    /// The places concerned, the main one first, each with a caption.
    pub labels: Vec<(Span, String)>,
    /// What to do about it.
    pub help: Option<String>,
}

impl Diagnostic {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            message: one_line(message.into()),
            ..Self::default()
        }
    }

    /// Starts the message with the statement or the step that it is about.
    pub(crate) fn within(self, context: &str) -> Self {
        Self {
            message: one_line(format!("{context}: {}", self.message)),
            ..self
        }
    }

    pub(crate) fn at(mut self, span: Span, caption: impl Into<String>) -> Self {
        self.labels.push((span, shortened(caption.into())));
        self
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(shortened(help.into()));
        self
    }
}

/// A name between bars may have line ends in it.
fn one_line(message: String) -> String {
    shortened(message).replace('\r', "\\r").replace('\n', "\\n")
}

/// A name may be of any length, so a long text loses its middle. What is said of the name stands
/// around that.
pub(crate) fn shortened(text: String) -> String {
    let mut starts = text.char_indices().map(|(at, _)| at);
    let Some(head_end) = starts.nth(KEPT_AT_EACH_END) else {
        return text;
    };
    let Some(tail_start) = starts.nth_back(KEPT_AT_EACH_END - 1) else {
        return text;
    };
    format!("{}…{}", &text[..head_end], &text[tail_start..])
}

/// Why there is no result. `?` turns it into a [`CompileError`](crate::CompileError), which tells
/// more apart.
#[derive(Debug)]
pub enum Error {
    /// The derivation is certainly wrong.
    Wrong(Diagnostic),
    /// The input is unreadable, ill-typed or in an unsupported logic.
    Unreadable(Diagnostic),
    /// The result could not be written.
    Output(std::io::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Wrong(diagnostic) | Self::Unreadable(diagnostic) => {
                f.write_str(&diagnostic.message)
            }
            Self::Output(error) => write!(f, "cannot write the result: {error}"),
        }
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::Output(error)
    }
}
