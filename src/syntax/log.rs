//! Finds the proof in a prover's log, by the SZS lines around it.

use super::errors::truncated;
use super::numbered::step_name;
use super::queries::is_natural;
use crate::diagnostic::{Diagnostic, Span};
use crate::source::starts_formula;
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
        let before =
            text[..at].trim_end_matches(|c: char| c.is_ascii_digit() || "() \t%#".contains(c));
        if !before.is_empty() && !before.ends_with('\n') {
            return None;
        }
        let end = text[at..]
            .find('\n')
            .map_or(text.len(), |length| at + length);
        let value = text[at + phrase.len()..end]
            .split_whitespace()
            .next()
            .unwrap_or_default();
        Some(Marker {
            line: Span::from(before.len()..end),
            value,
        })
    })
}

fn proof_blocks(text: &str) -> Vec<Block> {
    let mut ends = markers(text, "SZS output end").peekable();
    let is_proof = |start: &Marker<'_>| {
        !["Saturation", "Model", "Interpretation"]
            .iter()
            .any(|s| start.value.contains(s))
    };
    let block = |start: Marker<'_>| {
        while ends
            .next_if(|end| end.line.start < start.line.end)
            .is_some()
        {}
        let end = ends.peek().map(|end| end.line.start);
        let body = Span {
            start: start.line.end,
            end: end.unwrap_or(text.len() as u32),
        };
        Block {
            start_line: start.line,
            body,
            finished: end.is_some(),
        }
    };
    markers(text, "SZS output start")
        .filter(is_proof)
        .map(block)
        .collect()
}

/// The region that the log marks as its proof, or `None` if nothing is marked.
pub(super) fn marked_proof(text: &str) -> Result<Option<Span>, Diagnostic> {
    let blocks = proof_blocks(text);
    let Some(first) = blocks.first() else {
        // Vampire's `--output_mode vampire` has no SZS lines.
        let Some(found) = markers(text, "Refutation found").next() else {
            return Ok(None);
        };
        let rest = Span {
            start: found.line.end,
            end: text.len() as u32,
        };
        return other_format(text, rest).map_or(Ok(Some(up_to_last_step(text, rest))), Err);
    };
    if let Some(other) = blocks
        .iter()
        .find(|other| text[other.body.range()] != text[first.body.range()])
    {
        return Err(
            Diagnostic::new(format!("the log holds several proofs ({})", blocks.len()))
                .at(first.start_line, "one starts here")
                .at(other.start_line, "another starts here")
                .help(
                    "keep one in each file: `csplit LOG '/SZS output start/' '{*}'` splits the log",
                ),
        );
    }
    if !first.finished {
        return Err(truncated(
            first.start_line,
            "this proof has no `SZS output end` line",
        ));
    }
    other_format(text, first.body).map_or(Ok(Some(first.body)), Err)
}

/// The lines of `region` that are not blank, without the white space around them.
fn lines(text: &str, region: Span) -> impl DoubleEndedIterator<Item = (Span, &str)> {
    text[region.range()]
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .map(|line| {
            let start = line.as_ptr() as usize - text.as_ptr() as usize;
            (Span::from(start..start + line.len()), line)
        })
}

/// Statistics, answers and interpolants follow the proof, with no comment sign.
fn up_to_last_step(text: &str, region: Span) -> Span {
    let last =
        lines(text, region).rfind(|(_, line)| starts_formula(line) || step_name(line).is_some());
    let end = last.map_or(Some(region.start), |(span, line)| {
        let mut rest = lines(
            text,
            Span {
                start: span.start,
                ..region
            },
        );
        if step_name(line).is_some() {
            Some(span.end)
        } else {
            Some(rest.find(|(_, line)| line.ends_with(")."))?.0.end)
        }
    });
    Span {
        end: end.unwrap_or(region.end),
        ..region
    }
}

/// What Vampire prints in the place of a proof under the other values of `--proof`.
fn other_format(text: &str, region: Span) -> Option<Diagnostic> {
    // Some of these formats still have the SAT steps.
    let is_sat_step = |line: &str| line.starts_with('s') && step_name(line).is_some();
    let (at, first) = lines(text, region)
        .find(|(_, line)| *line == "%#" || !line.starts_with('%') && !is_sat_step(line))?;
    let is_obligation = first.get(3..5) == Some("(r") && first.contains(",conjecture,");
    let what =
        if first == "%#" || is_obligation && lines(text, region).any(|(_, line)| line == "%#") {
            "a problem for each step (`-p proofcheck`)"
        } else if first.starts_with(['(', ';']) || first.starts_with("=== warning") {
            "SMT-LIB problems (`-p smtcheck` or `-p smt2_proofcheck`)"
        } else if first.split(' ').count() == 11 && first.split(' ').all(is_natural) {
            "statistics (`-p property`)"
        } else {
            return None;
        };
    let diagnostic = Diagnostic::new(format!(
        "the log holds no proof, but {what}; run Vampire with `-p tptp`"
    ));
    Some(diagnostic.at(at, "a proof should start here"))
}

/// What Vampire prints under the values of `--output_mode` that have no proof.
fn bare_verdict(text: &str) -> Option<Diagnostic> {
    let (at, mode) = lines(text, Span::from(0..text.len())).find_map(|(at, line)| match line {
        "unsat" | "sat" | "unknown" => Some((at, "smtcomp` or `ucore")),
        _ if matches!(line.get(..2), Some("+ " | "- " | "? " | "! "))
            && line.split(' ').nth(2).is_some_and(is_natural) =>
        {
            Some((at, "spider"))
        }
        _ => None,
    })?;
    let message = format!(
        "the log holds only a verdict (`--output_mode {mode}`); run Vampire without that option"
    );
    Some(Diagnostic::new(message).at(at, "the verdict"))
}

/// What a log without a proof says about the search, if the text is such a log.
pub(super) fn missing_proof(text: &str) -> Option<Diagnostic> {
    let status = markers(text, "SZS status").last();
    let reason = || markers(text, "Termination reason:").last();
    let failure = || {
        ["Proof not found", "User error", "Parsing Error"]
            .into_iter()
            .find_map(|p| markers(text, p).next())
    };
    let started = || markers(text, "Running in auto input_syntax mode").next();
    let found = || {
        markers(text, "Refutation found")
            .next()
            .map(|found| Marker {
                value: "Theorem",
                ..found
            })
    };
    let marker = status.or_else(found).or_else(reason).or_else(failure);
    if let Some(verdict) = marker.is_none().then(|| bare_verdict(text)).flatten() {
        return Some(verdict);
    }
    let marker = marker.or_else(started)?;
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
    Some(
        Diagnostic::new(message)
            .at(marker.line, "the log says so here")
            .help(help),
    )
}

/// Whether the log marks some output, such as a model.
pub(super) fn has_output(text: &str) -> bool {
    markers(text, "SZS output start").next().is_some()
}

/// Whether some line starts a TPTP formula.
pub(super) fn has_formulas(text: &str) -> bool {
    text.lines().any(starts_formula)
}
