//! Finds a derivation without SZS lines among what SystemOnTPTP prints. That is a prover's output,
//!
//! ```text
//! E---3.2.5   being executed on SOT_1
//! % START OF SYSTEM OUTPUT
//! cnf(c_0_2, plain, $false, inference(sr, [], [a,b])).
//! % END OF SYSTEM OUTPUT
//! RESULT: SOT_1 - E---3.2.5 says Unsatisfiable
//! ```
//!
//! or a *solution* as the TSTP library has them: a header, the derivation, and the prover's output
//! as a comment.

use super::errors::truncated;
use super::log::{COPY_HEADING, is_step_line, lines, markers, up_to_last_step};
use crate::diagnostic::{Diagnostic, Span};

/// From the first step to the last, of the solution or else of the prover's output.
pub(super) fn derivation(text: &str) -> Option<Span> {
    let heading = solution_header(text).or_else(|| output_start(text))?;
    let rest = Span::from(heading.range().end..text.len());
    let (Span { start, .. }, _) = lines(text, rest).find(|(_, line)| is_step_line(line))?;
    Some(up_to_last_step(text, Span { start, ..rest }))
}

/// The error for a solution or an output that lacks its last line.
pub(super) fn missing_end(text: &str) -> Option<Diagnostic> {
    if let Some(header) = solution_header(text) {
        let (_, last) = lines(text, Span::from(0..text.len())).next_back()?;
        // A solution ends with a line of dashes, or goes on with the prover's output.
        let is_cut = !last.starts_with("%--") && markers(text, COPY_HEADING).next().is_none();
        return is_cut.then(|| truncated(header, "this solution ends before its `$false`"));
    }
    let start = output_start(text)?;
    let is_cut = markers(text, "END OF SYSTEM OUTPUT").next().is_none();
    is_cut.then(|| truncated(start, "this has no `END OF SYSTEM OUTPUT` line"))
}

/// The line of a solution's header that says what follows, as in `% Output   : Refutation 0.2s`.
fn solution_header(text: &str) -> Option<Span> {
    let field = |name| markers(text, name).find(|marker| marker.value == ":");
    field("Result").and(field("Output")).map(|field| field.line)
}

fn output_start(text: &str) -> Option<Span> {
    Some(markers(text, "START OF SYSTEM OUTPUT").next()?.line)
}
