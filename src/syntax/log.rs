//! Finds the proof in a prover's log, by the SZS lines around it.

use super::errors::truncated;
use super::numbered::step_name;
use super::queries::is_natural;
use crate::diagnostic::{Diagnostic, Span};
use crate::source::starts_formula;
use memchr::memmem;

/// In a solution from the TSTP library, the prover's output follows this.
pub(super) const COPY_HEADING: &str = "----ORIGINAL SYSTEM OUTPUT";

/// The text between an `SZS output start` line and its end line.
struct Block {
    start_line: Span,
    body: Span,
    finished: bool,
}

/// A line such as `% SZS status Theorem for x`.
pub(super) struct Marker<'a> {
    pub line: Span,
    /// The first word after the phrase that was searched for.
    pub value: &'a str,
}

/// The lines that start with `phrase`, after a comment sign and a process number if they have any.
/// A quoted name or a commented-out copy of a log has more before the phrase, and is passed over.
pub(super) fn markers<'a>(text: &'a str, phrase: &'static str) -> impl Iterator<Item = Marker<'a>> {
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

/// The blocks of output that are no saturated set, no model and no copy.
fn proof_blocks(text: &str) -> Vec<Block> {
    const NOT_PROOFS: [&str; 3] = ["Saturation", "Model", "Interpretation"];
    let mut ends = markers(text, "SZS output end")
        .map(|end| end.line.start)
        .peekable();
    let copy = commented_copy(text);
    let mut blocks = Vec::new();
    for start in markers(text, "SZS output start") {
        if copy.is_some_and(|copy| copy <= start.line.start) {
            break;
        }
        if NOT_PROOFS.iter().any(|kind| start.value.contains(kind)) {
            continue;
        }
        while ends.next_if(|&end| end < start.line.end).is_some() {}
        let end = ends.peek().copied();
        blocks.push(Block {
            start_line: start.line,
            body: Span {
                start: start.line.end,
                end: end.unwrap_or(text.len() as u32),
            },
            finished: end.is_some(),
        });
    }
    blocks
}

/// Where the copy of the log starts, below a solution from the TSTP library. It is all comments, and
/// its `SZS output start` line may have no end: `See solution above` stands for the rest.
fn commented_copy(text: &str) -> Option<u32> {
    let heading = markers(text, COPY_HEADING).next();
    let before_reference = || {
        let reference = markers(text, "See solution above").next()?;
        let starts = markers(text, "SZS output start");
        starts
            .take_while(|start| start.line.end < reference.line.end)
            .last()
    };
    let start = heading.or_else(before_reference)?.line.start;
    let mut rest = text[start as usize..].lines().map(str::trim);
    (!rest.any(is_step_line)).then_some(start)
}

/// Whether the line starts a statement of TSTP or is a numbered step.
pub(super) fn is_step_line(line: &str) -> bool {
    starts_formula(line) || step_name(line).is_some()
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
        refuse_other_formats(text, rest)?;
        return Ok(Some(up_to_last_step(text, rest)));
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
    refuse_other_formats(text, first.body)?;
    Ok(Some(first.body))
}

/// The lines of `region` that are not blank, without the white space around them.
pub(super) fn lines(text: &str, region: Span) -> impl DoubleEndedIterator<Item = (Span, &str)> {
    text[region.range()]
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .map(|line| {
            let start = line.as_ptr() as usize - text.as_ptr() as usize;
            (Span::from(start..start + line.len()), line)
        })
}

/// The region without what follows its last step: statistics, answers and interpolants have no
/// comment sign.
pub(super) fn up_to_last_step(text: &str, region: Span) -> Span {
    let last = lines(text, region).rfind(|(_, line)| is_step_line(line));
    let end = match last {
        None => region.start,
        Some((span, line)) if step_name(line).is_some() => span.end,
        // A statement of TSTP may take several lines.
        Some((Span { start, .. }, _)) => lines(text, Span { start, ..region })
            .find(|(_, line)| line.ends_with(")."))
            .map_or(region.end, |(span, _)| span.end),
    };
    Span { end, ..region }
}

/// Refuses what Vampire prints in the place of a proof under the other values of `--proof`.
fn refuse_other_formats(text: &str, region: Span) -> Result<(), Diagnostic> {
    /// The line between the problems of `-p proofcheck`.
    const SEPARATOR: &str = "%#";
    /// How many numbers `-p property` prints.
    const STATISTICS: usize = 11;
    // Some of these formats still have the SAT steps.
    let is_sat_step = |line: &str| line.starts_with('s') && step_name(line).is_some();
    let is_telling = |line: &str| line == SEPARATOR || !line.starts_with('%') && !is_sat_step(line);
    let Some((at, first)) = lines(text, region).find(|(_, line)| is_telling(line)) else {
        return Ok(());
    };
    // As in `fof(r12,conjecture,`.
    let is_obligation = first.get(3..5) == Some("(r") && first.contains(",conjecture,");
    let has_separator = || lines(text, region).any(|(_, line)| line == SEPARATOR);
    let what = if first == SEPARATOR || is_obligation && has_separator() {
        "a problem for each step (`-p proofcheck`)"
    } else if first.starts_with(['(', ';']) || first.starts_with("=== warning") {
        "SMT-LIB problems (`-p smtcheck` or `-p smt2_proofcheck`)"
    } else if first.split(' ').count() == STATISTICS && first.split(' ').all(is_natural) {
        "statistics (`-p property`)"
    } else {
        return Ok(());
    };
    let message = format!("the log holds no proof, but {what}; run Vampire with `-p tptp`");
    Err(Diagnostic::new(message).at(at, "a proof should start here"))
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

/// The line that best tells how the search ended.
fn outcome(text: &str) -> Option<Marker<'_>> {
    const FAILURES: [&str; 3] = ["Proof not found", "User error", "Parsing Error"];
    if let Some(status) = markers(text, "SZS status").last() {
        return Some(status);
    }
    if let Some(found) = markers(text, "Refutation found").next() {
        return Some(Marker {
            value: "Theorem",
            ..found
        });
    }
    let failure = || {
        FAILURES
            .into_iter()
            .find_map(|phrase| markers(text, phrase).next())
    };
    markers(text, "Termination reason:").last().or_else(failure)
}

/// What a log without a proof says about the search, if the text is such a log.
pub(super) fn missing_proof(text: &str) -> Option<Diagnostic> {
    let marker = match outcome(text) {
        Some(marker) => marker,
        None => {
            if let Some(verdict) = bare_verdict(text) {
                return Some(verdict);
            }
            // The prover was stopped before it could say anything.
            markers(text, "Running in auto input_syntax mode").next()?
        }
    };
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
