//! Finds the proof in a prover's log, by the SZS lines around it.

use super::errors::truncated;
use crate::diagnostic::{Diagnostic, Span};
use memchr::memmem;

/// The text between an `SZS output start` line and its end line.
struct Block {
    start_line: Span,
    body: Span,
    finished: bool,
}

/// A line such as `% SZS status Theorem for x`.
struct Marker<'a> {
    line: Span,
    /// The first word after the phrase that was searched for.
    value: &'a str,
}

/// The lines that start with `phrase`, after a comment sign and a process number if they have any.
/// A quoted name or a commented-out copy of a log has more before the phrase, and is passed over.
fn markers<'a>(text: &'a str, phrase: &'static str) -> impl Iterator<Item = Marker<'a>> {
    memmem::find_iter(text.as_bytes(), phrase).filter_map(move |at| {
        let before = text[..at].trim_end_matches(|c: char| c.is_ascii_digit() || "() \t%#".contains(c));
        if !before.is_empty() && !before.ends_with('\n') {
            return None;
        }
        let end = text[at..].find('\n').map_or(text.len(), |length| at + length);
        let value = text[at + phrase.len()..end].split_whitespace().next().unwrap_or_default();
        Some(Marker { line: Span::from(before.len()..end), value })
    })
}

fn proof_blocks(text: &str) -> Vec<Block> {
    let mut ends = markers(text, "SZS output end").peekable();
    let is_proof = |start: &Marker<'_>| {
        !["Saturation", "Model", "Interpretation"].iter().any(|s| start.value.contains(s))
    };
    let block = |start: Marker<'_>| {
        while ends.next_if(|end| end.line.start < start.line.end).is_some() {}
        let end = ends.peek().map(|end| end.line.start);
        let body = Span { start: start.line.end, end: end.unwrap_or(text.len() as u32) };
        Block { start_line: start.line, body, finished: end.is_some() }
    };
    markers(text, "SZS output start").filter(is_proof).map(block).collect()
}

/// The region that the log marks as its proof, or `None` if nothing is marked.
pub(super) fn marked_proof(text: &str) -> Result<Option<Span>, Diagnostic> {
    let blocks = proof_blocks(text);
    let Some(first) = blocks.first() else {
        // Vampire's `--output_mode vampire` has no SZS lines.
        let found = markers(text, "Refutation found").next();
        return Ok(found.map(|found| Span { start: found.line.end, end: text.len() as u32 }));
    };
    if let Some(other) = blocks.iter().find(|other| text[other.body.range()] != text[first.body.range()]) {
        return Err(Diagnostic::new(format!("the log holds several proofs ({})", blocks.len()))
            .at(first.start_line, "one starts here")
            .at(other.start_line, "another starts here")
            .help("keep one in each file: `csplit LOG '/SZS output start/' '{*}'` splits the log"));
    }
    if !first.finished {
        return Err(truncated(first.start_line, "this proof has no `SZS output end` line"));
    }
    Ok(Some(first.body))
}

/// What a log without a proof says about the search, if the text is such a log.
pub(super) fn missing_proof(text: &str) -> Option<Diagnostic> {
    let status = markers(text, "SZS status").last();
    let reason = || markers(text, "Termination reason:").last();
    let failure = || {
        ["Proof not found", "User error", "Parsing Error"].into_iter().find_map(|p| markers(text, p).next())
    };
    let started = || markers(text, "Running in auto input_syntax mode").next();
    let marker = status.or_else(reason).or_else(failure).or_else(started)?;
    let (message, help) = match marker.value {
        "Theorem" | "Unsatisfiable" | "ContradictoryAxioms" => (
            "the log reports a refutation but holds no proof",
            "run Vampire with `-p tptp` to have it printed",
        ),
        "Satisfiable" | "CounterSatisfiable" => (
            "the prover found no proof: the problem is satisfiable",
            "there is nothing to check; look at the problem",
        ),
        _ => (
            "the prover found no proof",
            "give it more time or other strategies, as in `vampire --mode casc -t 300`",
        ),
    };
    Some(Diagnostic::new(message).at(marker.line, "the log says so here").help(help))
}

/// Whether the log marks some output, such as a model.
pub(super) fn has_output(text: &str) -> bool {
    markers(text, "SZS output start").next().is_some()
}

/// Whether some line starts a TPTP formula.
pub(super) fn has_formulas(text: &str) -> bool {
    text.lines().any(crate::source::starts_formula)
}
