//! Turns the parser's errors into messages that name the cause.

use super::lexer::Token;
use crate::diagnostic::{Diagnostic, Span};
use crate::limits::messages::LONGEST_SHOWN_TOKEN;
use lalrpop_util::ParseError;

pub(super) fn truncated(at: Span, caption: &str) -> Diagnostic {
    Diagnostic::new("the input is truncated").at(at, caption).help(
        "the prover may have been stopped while it printed, or the copy is incomplete: save its whole output",
    )
}

/// Explains an error met in `region`.
pub(super) fn explain(
    error: ParseError<u32, Token, Box<Diagnostic>>,
    text: &str,
    region: Span,
) -> Diagnostic {
    let (at, expected) = match error {
        ParseError::User { error } => return *error,
        ParseError::UnrecognizedToken {
            token: (start, _, end),
            expected,
        } => (Span { start, end }, expected),
        ParseError::ExtraToken {
            token: (start, _, end),
        } => (Span { start, end }, Vec::new()),
        ParseError::UnrecognizedEof { location, expected } => {
            (Span::at(location.max(region.start)), expected)
        }
        ParseError::InvalidToken { location } => (Span::at(location), Vec::new()),
    };
    if let Some(refusal) = unsupported_construct(text, at) {
        return refusal;
    }
    let ends_input = text[at.end as usize..].trim().is_empty();
    let found = &text[at.range()];
    let unclosed = ["'", "\"", "/*"]
        .iter()
        .any(|opener| found.starts_with(opener));
    if ends_input && (found.is_empty() || unclosed) {
        return truncated(at, "it ends here, inside a formula");
    }
    let message = match found.lines().next() {
        None => "syntax error: the formula is not finished".to_owned(),
        Some(line) => format!(
            "syntax error: unexpected `{}`",
            line.chars().take(LONGEST_SHOWN_TOKEN).collect::<String>()
        ),
    };
    Diagnostic::new(message).at(at, expectation(&expected))
}

/// Sums up the tokens that the parser could have taken.
fn expectation(expected: &[String]) -> String {
    let tokens: Vec<_> = expected
        .iter()
        .map(|token| token.trim_matches('"'))
        .collect();
    if tokens.contains(&"~") {
        return "expected a formula or a term".to_owned();
    }
    let show = |token: &&str| {
        if token.starts_with("a ") {
            (*token).to_owned()
        } else {
            format!("`{token}`")
        }
    };
    let mut shown: Vec<_> = tokens
        .iter()
        .filter(|t| t.starts_with("a ") || "()[],.:".contains(**t))
        .map(show)
        .collect();
    if tokens.contains(&"|") || tokens.contains(&"&") {
        shown.push("a connective".to_owned());
    }
    match shown.split_last() {
        None => "not expected here".to_owned(),
        Some((only, [])) => format!("expected {only}"),
        Some((last, others)) => format!("expected {} or {last}", others.join(", ")),
    }
}

/// Names the logic that has what stands at `at`, if it is one that vdkc lacks.
fn unsupported_construct(text: &str, at: Span) -> Option<Diagnostic> {
    let around = |sign: &str| {
        (0..sign.len()).any(|before| {
            (at.start as usize)
                .checked_sub(before)
                .and_then(|start| text.get(start..))
                .is_some_and(|rest| rest.starts_with(sign))
        })
    };
    let construct = if ["{$", "[.]", "<.>", "{.}", "(.)"].into_iter().any(around) {
        "a connective of non-classical logic (NXF, NHF)"
    } else if around("==") || text[..at.start as usize].trim_end().ends_with("==") {
        "`==`, as in the specification of a non-classical logic (NXF, NHF),"
    } else if around("<<") {
        "a subtype (`<<`)"
    } else {
        return None;
    };
    let diagnostic = Diagnostic::new(format!("{construct} is not supported")).at(at, "here");
    Some(diagnostic.help("vdkc reads the classical languages CNF, FOF, TFF, TXF and THF"))
}
