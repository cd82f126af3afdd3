//! The text of an input, freed from the ways in which it was stored and logged.

mod decode;
mod noise;
mod render;
#[cfg(test)]
mod tests;

pub(crate) use noise::starts_formula;
pub use render::{Severity, Style};

use crate::diagnostic::{Diagnostic, Error};
use decode::LoneReturn;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::OnceLock;

/// The most bytes that an input may have, before and after decoding.
const SIZE_LIMIT: usize = 1 << 30;

/// A proof or problem as text. Every [`Span`](crate::Span) is a range of [`Source::text`].
#[derive(Clone, Debug, Default)]
pub struct Source {
    name: String,
    text: String,
    /// Computed for the first diagnostic that is rendered.
    line_starts: OnceLock<Vec<u32>>,
}

impl Source {
    /// Decodes `bytes`: gzip or xz, then UTF-8, UTF-16 or Latin-1. Time stamps and stray log lines
    /// are overwritten with spaces, so lines keep their numbers. `name` is used in messages only.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        let bytes = decode::to_utf8(decode::decompress(bytes.into())?)?;
        Self::from_text(name.into(), decode::to_string(noise::blank(bytes), |_| {}))
    }

    fn from_text(name: String, text: String) -> Result<Self, Error> {
        within_limit(text.len())?;
        Ok(Self { name, text, line_starts: OnceLock::new() })
    }

    /// Like [`Source::new`], but stops reading once the size limit of 1 GiB is passed.
    pub fn read(name: impl Into<String>, reader: impl Read) -> Result<Self, Error> {
        let name = name.into();
        let bytes = read_limited(reader, &format!("cannot read {name}"))?;
        Self::new(name, bytes)
    }

    /// Reads a file, with its path as its name.
    pub fn open(path: &Path) -> Result<Self, Error> {
        Self::new(path.display().to_string(), read_file(path)?)
    }

    /// Reads a file that is no log, so nothing in it is overwritten. Also gives the offset of each
    /// character that was read as Latin-1.
    pub(crate) fn open_verbatim(path: &Path) -> Result<(Self, Vec<u32>), Error> {
        let mut bytes = decode::to_utf8(decode::decompress(read_file(path)?)?)?;
        decode::end_lines_with_line_feeds(&mut bytes, LoneReturn::EndsLineIfNothingElseDoes);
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

fn read_file(path: &Path) -> Result<Vec<u8>, Error> {
    let failure = format!("cannot read {}", path.display());
    let failed = |error| Error::Unreadable(Diagnostic::new(format!("{failure}: {error}")));
    let file = File::open(path).map_err(failed)?;
    within_limit(file.metadata().map_err(failed)?.len().try_into().unwrap_or(usize::MAX))?;
    read_limited(file, &failure)
}

fn within_limit(size: usize) -> Result<(), Error> {
    if size > SIZE_LIMIT {
        return Err(Error::Unreadable(Diagnostic::new("the input is larger than the limit of 1 GiB")));
    }
    Ok(())
}

fn read_limited(reader: impl Read, failure: &str) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let read = reader.take(SIZE_LIMIT as u64 + 1).read_to_end(&mut bytes);
    within_limit(read.map_err(|error| Error::Unreadable(Diagnostic::new(format!("{failure}: {error}"))))?)?;
    Ok(bytes)
}
