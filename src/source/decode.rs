//! From a file to its characters. Compression and encoding are told from the bytes alone.

use crate::diagnostic::{Diagnostic, Error};
use crate::limits::reading::SIZE_LIMIT;
use memchr::memchr;
use std::fs::File;
use std::io::Read;
use std::path::Path;

pub(super) fn read_file(path: &Path) -> Result<Vec<u8>, Error> {
    let failure = format!("cannot read {}", path.display());
    let failed = |error| Error::Unreadable(Diagnostic::new(format!("{failure}: {error}")));
    let file = File::open(path).map_err(failed)?;
    within_limit(
        file.metadata()
            .map_err(failed)?
            .len()
            .try_into()
            .unwrap_or(usize::MAX),
    )?;
    read_limited(file, &failure)
}

pub(super) fn within_limit(size: usize) -> Result<(), Error> {
    if size > SIZE_LIMIT {
        return Err(Error::Unreadable(Diagnostic::new(
            "the input is larger than the limit of 1 GiB",
        )));
    }
    Ok(())
}

pub(super) fn read_limited(reader: impl Read, failure: &str) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let read = reader.take(SIZE_LIMIT as u64 + 1).read_to_end(&mut bytes);
    within_limit(
        read.map_err(|error| Error::Unreadable(Diagnostic::new(format!("{failure}: {error}"))))?,
    )?;
    Ok(bytes)
}

pub(super) fn decompress(bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
    match bytes.as_slice() {
        packed @ [0x1f, 0x8b, ..] => read_limited(
            flate2::bufread::MultiGzDecoder::new(packed),
            "the gzip data is truncated or damaged",
        ),
        packed @ [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => read_limited(
            lzma_rust2::XzReader::new(packed, true),
            "the xz data is truncated or damaged",
        ),
        _ => within_limit(bytes.len()).map(|()| bytes),
    }
}

/// Gives bytes in which ASCII stands for itself, without a byte-order mark.
pub(super) fn to_utf8(mut bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
    match bytes.as_slice() {
        [0xef, 0xbb, 0xbf, ..] => drop(bytes.drain(..3)),
        [0xff, 0xfe, units @ ..] | units @ [1..=127, 0, ..] => {
            bytes = from_utf16(units, u16::from_le_bytes)?
        }
        [0xfe, 0xff, units @ ..] | units @ [0, 1..=127, ..] => {
            bytes = from_utf16(units, u16::from_be_bytes)?
        }
        _ => {}
    }
    if memchr(0, &bytes).is_some() {
        Err(not_text())
    } else {
        Ok(bytes)
    }
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Vec<u8>, Error> {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    let text: Result<String, _> = char::decode_utf16(units).collect();
    text.map(String::into_bytes).map_err(|_| not_text())
}

fn not_text() -> Error {
    let help = "vdkc reads UTF-8, UTF-16 and Latin-1, plain or compressed with gzip or xz";
    Error::Unreadable(Diagnostic::new("the input is not text").help(help))
}

/// Reads whatever is not UTF-8 as Latin-1, which old problem files have in their comments, and
/// tells `note` where each such character is.
pub(super) fn to_string(bytes: Vec<u8>, mut note: impl FnMut(usize)) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let mut text = String::with_capacity(error.as_bytes().len());
        for chunk in error.as_bytes().utf8_chunks() {
            text.push_str(chunk.valid());
            for &byte in chunk.invalid() {
                note(text.len());
                text.push(char::from(byte));
            }
        }
        text
    })
}
