//! A file as text, and how that of a problem is read.

use super::decode;
use crate::diagnostic::Error;
use std::path::Path;
use std::sync::OnceLock;

/// A proof or problem as text. Every [`Span`](crate::Span) is a range of [`Source::text`].
#[derive(Clone, Debug, Default)]
pub struct Source {
    pub(super) name: String,
    pub(super) text: String,
    /// Computed for the first diagnostic that is rendered.
    pub(super) line_starts: OnceLock<Vec<u32>>,
}

impl Source {
    pub(super) fn from_text(name: String, text: String) -> Result<Self, Error> {
        decode::within_limit(text.len())?;
        Ok(Self {
            name,
            text,
            line_starts: OnceLock::new(),
        })
    }

    /// Reads a problem, in which nothing is overwritten: a name may hold any byte. Also gives the
    /// offset of each character that was read as Latin-1.
    pub(crate) fn open_verbatim(path: &Path) -> Result<(Self, Vec<u32>), Error> {
        Self::verbatim(path, decode::read_file(path)?)
    }

    /// The same for the bytes of a file.
    pub(crate) fn verbatim(path: &Path, bytes: Vec<u8>) -> Result<(Self, Vec<u32>), Error> {
        decode::within_limit(bytes.len())?;
        let mut bytes = decode::to_utf8(decode::decompress(bytes)?)?;
        // Only where there is no line feed can one stand for a carriage return and leave all names
        // apart.
        if !bytes.contains(&b'\n') {
            for byte in bytes.iter_mut().filter(|byte| **byte == b'\r') {
                *byte = b'\n';
            }
        }
        let mut latin1 = Vec::new();
        let text = decode::to_string(bytes, |offset| latin1.push(offset as u32));
        Ok((Self::from_text(path.display().to_string(), text)?, latin1))
    }

    /// What diagnostics call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text, which a [`Span`](crate::Span) indexes.
    pub fn text(&self) -> &str {
        &self.text
    }
}
