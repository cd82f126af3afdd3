//! How the output of a prover is read.

use super::text::Source;
use super::{decode, html, noise};
use crate::diagnostic::Error;
use std::io::Read;
use std::path::Path;

impl Source {
    /// Decodes `bytes`: gzip or xz, then UTF-8, UTF-16 or Latin-1. The markup of a web page is
    /// taken out, and time stamps and stray log lines are overwritten with spaces. Lines keep their
    /// numbers. `name` is used in messages only.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        let bytes = decode::to_utf8(decode::decompress(bytes.into())?)?;
        let cleaned = noise::blank(html::without_markup(bytes));
        Self::from_text(name.into(), decode::to_string(cleaned, |_| {}))
    }

    /// Like [`Source::new`], but stops reading once the size limit of 1 GiB is passed.
    pub fn read(name: impl Into<String>, reader: impl Read) -> Result<Self, Error> {
        let name = name.into();
        let bytes = decode::read_limited(reader, &format!("cannot read {name}"))?;
        Self::new(name, bytes)
    }

    /// Reads a file, with its path as its name.
    pub fn open(path: &Path) -> Result<Self, Error> {
        Self::new(path.display().to_string(), decode::read_file(path)?)
    }
}
