//! Turns the parser's errors into messages that name the cause.

use super::builder::Builder;
use super::lexer::{Token, Tokens};
use crate::diagnostic::{Diagnostic, Span};
use lalrpop_util::ParseError;

pub(super) fn higher_order(at: Span) -> Diagnostic {
    Diagnostic::new("higher-order logic (THF) is not supported").at(at, "this is higher-order").help(
        "vdkc reads first-order proofs: CNF, FOF, TF0 and TF1. Prove a first-order encoding of the problem",
    )
}

pub(super) fn truncated(at: Span, caption: &str) -> Diagnostic {
    Diagnostic::new("the input is truncated").at(at, caption).help(
        "the prover may have been stopped while it printed, or the copy is incomplete: save its whole output",
    )
}

/// Explains an error met in `region`.
pub(super) fn explain(
    error: ParseError<u32, Token, Box<Diagnostic>>,
    builder: &Builder<'_>,
    region: Span,
) -> Diagnostic {
    let text = builder.text;
    let (at, expected) = match error {
        ParseError::User { error } => return *error,
        ParseError::UnrecognizedToken { token: (start, _, end), expected } => (Span { start, end }, expected),
        ParseError::ExtraToken { token: (start, _, end) } => (Span { start, end }, Vec::new()),
        ParseError::UnrecognizedEof { location, expected } => {
            (Span::at(location.max(region.start)), expected)
        }
        ParseError::InvalidToken { location } => (Span::at(location), Vec::new()),
    };
    let statement = Span { start: builder.statement_start.clamp(region.start, at.start), end: at.start };
    if let Some(refusal) = unsupported_construct(text, statement, at) {
        return refusal;
    }
    let ends_input = text[at.end as usize..].trim().is_empty();
    let found = &text[at.range()];
    let unclosed = ["'", "\"", "/*"].iter().any(|opener| found.starts_with(opener));
    if ends_input && (found.is_empty() || unclosed) {
        return truncated(at, "it ends here, inside a formula");
    }
    let message = match found.lines().next() {
        None => "syntax error: the formula is not finished".to_owned(),
        Some(line) => format!("syntax error: unexpected `{}`", line.chars().take(40).collect::<String>()),
    };
    let diagnostic = Diagnostic::new(message).at(at, expectation(&expected));
    match found {
        "|" | "&" | "=>" | "<=" | "<=>" | "<~>" if expected.iter().any(|token| token == "\")\"") => {
            diagnostic.help("TPTP gives binary connectives no precedence: add parentheses")
        }
        _ => diagnostic,
    }
}

fn expectation(expected: &[String]) -> String {
    let tokens: Vec<_> = expected.iter().map(|token| token.trim_matches('"')).collect();
    if tokens.contains(&"~") {
        return "expected a formula or a term".to_owned();
    }
    let show =
        |token: &&str| if token.starts_with("a ") { (*token).to_owned() } else { format!("`{token}`") };
    let mut shown: Vec<_> =
        tokens.iter().filter(|t| t.starts_with("a ") || "()[],.:".contains(**t)).map(show).collect();
    if tokens.contains(&"|") || tokens.contains(&"&") {
        shown.push("a connective".to_owned());
    }
    match shown.split_last() {
        None => "not expected here".to_owned(),
        Some((only, [])) => format!("expected {only}"),
        Some((last, others)) => format!("expected {} or {last}", others.join(", ")),
    }
}

/// Finds the construct beyond first-order logic that made `statement` fail at `at`, if one did.
fn unsupported_construct(text: &str, statement: Span, at: Span) -> Option<Diagnostic> {
    let fool = |construct: &str, at| {
        Diagnostic::new(format!("{construct} is not supported"))
            .at(at, "this is beyond first-order logic")
            .help("vdkc reads CNF, FOF, TF0 and TF1. State the problem without this construct")
    };
    let mut previous = Token::Stop;
    let mut tuple = None;
    for (start, token, end) in Tokens::new(text, statement).flatten() {
        let span = Span { start, end };
        let name = &text[span.range()];
        if ["$ite", "$let", "$match"].iter().any(|word| name.starts_with(word)) {
            return Some(fool(&format!("FOOL's `{name}`"), span));
        }
        if token == Token::OpenList && !matches!(previous, Token::Forall | Token::Exists | Token::Pi) {
            tuple = Some(span);
        }
        previous = token;
    }
    let rest = &text[at.start as usize..];
    let starts_formula =
        matches!(previous, Token::Equal | Token::Unequal | Token::Colon | Token::Open | Token::Comma);
    if rest.starts_with(['@', '^']) {
        Some(higher_order(at))
    } else if rest.starts_with('[') && starts_formula {
        Some(fool("a FOOL tuple", at))
    } else if previous == Token::CloseList && rest.starts_with(['=', '!']) {
        tuple.map(|tuple| fool("a FOOL tuple", tuple))
    } else if previous == Token::Equal && text[..at.start as usize].ends_with('=') && rest.starts_with('=') {
        Some(fool("a logic specification or a definition with `==`", at))
    } else if rest.starts_with("<<") {
        Some(fool("a subtype (`<<`)", at))
    } else if rest.starts_with("{$") || rest.starts_with("[.]") || rest.starts_with("<.>") {
        Some(fool("a non-classical connective", at))
    } else {
        None
    }
}
