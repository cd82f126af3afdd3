//! Compression and character encodings, told from the bytes alone.

use super::{read_limited, within_limit};
use crate::diagnostic::{Diagnostic, Error};
use memchr::memchr;

pub(super) fn decompress(bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
    match bytes.as_slice() {
        packed @ [0x1f, 0x8b, ..] => read_limited(
            flate2::bufread::MultiGzDecoder::new(packed),
            "the gzip data is truncated or damaged",
        ),
        packed @ [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => {
            read_limited(lzma_rust2::XzReader::new(packed, true), "the xz data is truncated or damaged")
        }
        _ => within_limit(bytes.len()).map(|()| bytes),
    }
}

/// Gives bytes in which ASCII stands for itself, without a byte-order mark.
pub(super) fn to_utf8(mut bytes: Vec<u8>) -> Result<Vec<u8>, Error> {
    match bytes.as_slice() {
        [0xef, 0xbb, 0xbf, ..] => drop(bytes.drain(..3)),
        [0xff, 0xfe, units @ ..] | units @ [1..=127, 0, ..] => bytes = from_utf16(units, u16::from_le_bytes)?,
        [0xfe, 0xff, units @ ..] | units @ [0, 1..=127, ..] => bytes = from_utf16(units, u16::from_be_bytes)?,
        _ => {}
    }
    if memchr(0, &bytes).is_some() { Err(not_text()) } else { Ok(bytes) }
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

/// What a carriage return does where no line feed follows it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LoneReturn {
    EndsLine,
    /// To a prover it is part of a comment, and ending that could bring a formula to life.
    EndsLineIfNothingElseDoes,
}

/// A carriage return before a line feed is white space.
pub(super) fn end_lines_with_line_feeds(bytes: &mut [u8], lone: LoneReturn) {
    let ends_line = lone == LoneReturn::EndsLine || memchr(b'\n', bytes).is_none();
    let mut from = 0;
    while let Some(at) = memchr(b'\r', &bytes[from..]).map(|offset| from + offset) {
        match bytes.get(at + 1) {
            Some(b'\n') => bytes[at] = b' ',
            next if ends_line => bytes[at] = if next == Some(&b'\r') { b' ' } else { b'\n' },
            _ => {}
        }
        from = at + 1;
    }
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
