//! Overwrites, in place, what clusters and parallel provers add to a log.

use memchr::{memchr, memmem};

/// How the lines start that Vampire's workers print without a comment sign. No TPTP starts so.
const LOG_LINES: &[&str] = &[
    "--------",
    "Aborted by signal",
    "CaDiCaL version",
    "Exception at ",
    "If you are seeing",
    "Instruction limit reached",
    "Instructions burned",
    "Linked with Z3",
    "Memory limit exceeded",
    "Memory used",
    "Peak memory usage",
    "Refutation not found",
    "Success in time",
    "Termination phase",
    "Termination reason",
    "Time elapsed",
    "Time limit reached",
    "User error:",
    "Version: Vampire",
    "WARNING ",
    "WARNING:",
    "perf_event_open failed",
];

/// Whether the line starts a TPTP statement.
pub(crate) fn starts_formula(line: impl AsRef<[u8]>) -> bool {
    matches!(
        line.as_ref().trim_ascii_start().get(..4),
        Some(b"cnf(" | b"fof(" | b"tff(" | b"tcf(" | b"thf(")
    )
}

/// Overwrites with spaces what is no part of the prover's output, so that all offsets stay the
/// same.
pub(super) fn blank(mut bytes: Vec<u8>) -> Vec<u8> {
    end_lines_with_line_feeds(&mut bytes);
    blank_colour_codes(&mut bytes);
    let mut has_formulas = false;
    let mut has_commented_stamps = false;
    for_each_line(&mut bytes, |line| {
        let stamp = stamp_length(line);
        line[..stamp].fill(b' ');
        // E's comments start with `#`.
        if let Some(first @ b'#') = line.get_mut(stamp) {
            *first = b'%';
        }
        blank_quotes_in_path(line);
        has_formulas = has_formulas || starts_formula(&line);
        has_commented_stamps |= commented_stamp_length(line) > 0;
    });
    // The TSTP library keeps the stamped log as a comment, usually below a reformatted copy.
    if has_commented_stamps && !has_formulas {
        for_each_line(&mut bytes, |line| {
            let stamp = commented_stamp_length(line);
            line[..stamp].fill(b' ');
        });
    }
    // Before the proof, the same lines tell how a failed search ended.
    let proof_start = ["Refutation found", "SZS output start"]
        .iter()
        .find_map(|phrase| memmem::find(&bytes, phrase.as_bytes()));
    if let Some(start) = proof_start {
        for_each_line(&mut bytes[start..], |line| {
            if is_log_line(line) {
                line.fill(b' ');
            }
        });
    }
    bytes
}

/// Makes each carriage return a line feed. One before a line feed, or before another one, becomes a
/// space.
fn end_lines_with_line_feeds(mut rest: &mut [u8]) {
    while let Some(at) = memchr(b'\r', rest) {
        rest[at] = if matches!(rest.get(at + 1), Some(b'\n' | b'\r')) {
            b' '
        } else {
            b'\n'
        };
        rest = &mut rest[at + 1..];
    }
}

/// Vampire prints the path of a problem without escapes, as in `file('bob's/a.p','goal')).`
fn blank_quotes_in_path(line: &mut [u8]) {
    let indent = line.len() - line.trim_ascii_start().len();
    let Some(rest) = line
        .trim_ascii()
        .strip_prefix(b"file('")
        .and_then(|rest| rest.strip_suffix(b"))."))
    else {
        return;
    };
    let Some(length) = memmem::rfind(rest, b"','").or_else(|| memmem::rfind(rest, b"',")) else {
        return;
    };
    let path = &mut line[indent + b"file('".len()..][..length];
    if !is_escaped(path) {
        for byte in path {
            if matches!(byte, b'\'' | b'\\') {
                *byte = b' ';
            }
        }
    }
}

/// Whether the text may stand between single quotes.
fn is_escaped(mut text: &[u8]) -> bool {
    loop {
        text = match text {
            [] => return true,
            [b'\\'] | [b'\'', ..] => return false,
            [b'\\', _, rest @ ..] | [_, rest @ ..] => rest,
        };
    }
}

/// A log that was captured from a terminal may have escape sequences for colours.
fn blank_colour_codes(mut rest: &mut [u8]) {
    const ESCAPE: &[u8] = b"\x1b[";
    while let Some(start) = memmem::find(rest, ESCAPE) {
        let digits = rest[start + ESCAPE.len()..]
            .iter()
            .take_while(|byte| matches!(byte, b'0'..=b'9' | b';'))
            .count();
        let end = start + ESCAPE.len() + digits;
        if matches!(rest.get(end), Some(b'm' | b'K')) {
            rest[start..=end].fill(b' ');
        }
        rest = &mut rest[end..];
    }
}

fn for_each_line(mut rest: &mut [u8], mut visit: impl FnMut(&mut [u8])) {
    while let Some(end) = memchr(b'\n', rest) {
        let (line, after) = rest.split_at_mut(end);
        visit(line);
        rest = &mut after[1..];
    }
    visit(rest);
}

/// The length of StarExec's `0.08/0.45` and the white space after it, or 0.
fn stamp_length(line: &[u8]) -> usize {
    let mut at = 0;
    for separator in [&b"."[..], b"/", b".", b" \t"] {
        let digits = line[at..]
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        at += digits;
        match line.get(at) {
            Some(byte) if digits > 0 && separator.contains(byte) => at += 1,
            None if digits > 0 && separator.contains(&b' ') => {}
            _ => return 0,
        }
    }
    line.len() - line[at..].trim_ascii_start().len()
}

/// The same for a time stamp after a comment sign, with that sign.
fn commented_stamp_length(line: &[u8]) -> usize {
    const COMMENT: &[u8] = b"% ";
    match line.strip_prefix(COMMENT).map(stamp_length) {
        None | Some(0) => 0,
        Some(length) => COMMENT.len() + length,
    }
}

/// Whether a worker has printed the line, and it ends no comment.
fn is_log_line(line: &[u8]) -> bool {
    // A worker may put its process number first, as in `(1234)Time limit reached!`.
    let start = line
        .iter()
        .position(|byte| !matches!(byte, b' ' | b'(' | b')' | b'0'..=b'9'));
    let line = &line[start.unwrap_or(line.len())..];
    // A strategy starts as in `lrs+10_1`.
    let is_strategy = matches!(
        line,
        [
            b'a'..=b'z',
            b'a'..=b'z',
            b'a'..=b'z',
            b'+' | b'-',
            b'0'..=b'9',
            ..
        ]
    );
    let is_message = || {
        LOG_LINES
            .iter()
            .any(|start| line.starts_with(start.as_bytes()))
    };
    (is_strategy || is_message()) && memmem::find(line, b"*/").is_none()
}
