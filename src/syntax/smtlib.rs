//! From the text of an SMT-LIB script to its S-expressions.

use super::arenas::Arenas;
pub(crate) use super::ast::{Atom, Sexpr, SexprKind};
use super::lexer::too_deep;
use crate::diagnostic::{Diagnostic, Span};
use crate::limits::messages::LONGEST_SHOWN_TOKEN;
use crate::limits::reading::NESTING_LIMIT;
use lalrpop_util::ParseError;
use logos::Logos;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::pedantic, unreachable_pub)]
    grammar,
    "/smtlib.rs"
);

/// A token of SMT-LIB. Its text is found by its offsets.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\f]+")]
#[logos(skip(r";[^\r\n]*", allow_greedy = true))]
#[logos(subpattern letter = r"[a-zA-Z~!@$%^&*_+=<>.?/-]")]
// Where a symbol of Vampire's has `|`, `"` or `:`, the standard starts another token.
#[logos(subpattern loose = r"(?&letter)|[#',\[\]`\\]|[^\x00-\x7f]")]
pub(crate) enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"0|[1-9][0-9]*", |_| Atom::Numeral, priority = 3)]
    #[regex(r"(0|[1-9][0-9]*)\.[0-9]+", |_| Atom::Decimal, priority = 3)]
    #[regex(r"#b[01]+|#x[0-9a-fA-F]+", |_| Atom::Bits, priority = 3)]
    #[regex(r#""([^"]|"")*""#, |_| Atom::String)]
    #[regex(r":((?&letter)|[0-9])+", |_| Atom::Keyword)]
    #[regex(r"(?&letter)((?&letter)|[0-9])*", |_| Atom::Symbol, priority = 3)]
    #[regex(r"\|[^|\\]*\|", |_| Atom::Quoted, priority = 3)]
    #[regex(r"(?&loose)((?&loose)|[0-9])*", |_| Atom::LooseSymbol, priority = 1)]
    #[regex(r"\|([^|\\]|\\[|\\])*\|", |_| Atom::LooseSymbol, priority = 1)]
    #[regex(r"0[0-9]+|\{([^}\\]|\\[}\\])*\}", |_| Atom::Opaque)]
    Atom(Atom),
    Invalid,
}

impl<'a> Sexpr<'a> {
    fn atom(atom: Atom, text: &'a str, span: Span, arenas: &'a Arenas<'a>) -> Self {
        let mut spelt = &text[span.range()];
        if spelt.starts_with('|') {
            spelt = &spelt[1..spelt.len() - 1];
            if atom == Atom::LooseSymbol {
                spelt = arenas.name(&unescaped(spelt));
            }
        }
        let kind = SexprKind::Atom(atom, spelt);
        Self { kind, span }
    }
}

/// Each backslash gives way to the character after it.
fn unescaped(text: &str) -> String {
    let mut characters = text.chars();
    let next = || match characters.next()? {
        '\\' => characters.next(),
        plain => Some(plain),
    };
    std::iter::from_fn(next).collect()
}

/// No TPTP file starts with a bracket or a semicolon, and each script does.
pub(crate) fn is_script(text: &str) -> bool {
    text.trim_start().starts_with(['(', ';'])
}

/// The kind of each token that is no bracket.
pub(crate) fn atoms(text: &str) -> impl Iterator<Item = Atom> {
    Token::lexer(text).filter_map(|token| match token {
        Ok(Token::Atom(atom)) => Some(atom),
        _ => None,
    })
}

/// Where each symbol stands that can go beyond ASCII, without its bars.
pub(crate) fn symbol_spans(text: &str) -> impl Iterator<Item = Span> {
    Token::lexer(text)
        .spanned()
        .filter(|(token, _)| matches!(token, Ok(Token::Atom(Atom::Quoted | Atom::LooseSymbol))))
        .map(|(_, range)| {
            let bar = usize::from(text[range.clone()].starts_with('|'));
            (range.start + bar..range.end - bar).into()
        })
}

/// The commands of a script.
pub(crate) fn parse<'a>(
    text: &'a str,
    arenas: &'a Arenas<'a>,
) -> Result<Vec<Sexpr<'a>>, Box<Diagnostic>> {
    let mut depth = 0;
    // The first token of the last command.
    let mut command = Span::default();
    let tokens = Token::lexer(text).spanned().map(|(token, range)| {
        let token = token.unwrap_or(Token::Invalid);
        let span = Span::from(range);
        if depth == 0 {
            command = span;
        }
        match token {
            Token::Open if depth == NESTING_LIMIT => return Err(too_deep(span)),
            Token::Open => depth += 1,
            Token::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        Ok((span.start, token, span.end))
    });
    grammar::ScriptParser::new()
        .parse(text, arenas, tokens)
        .map_err(|error| match error {
            ParseError::User { error } => error,
            ParseError::UnrecognizedToken {
                token: (start, token, end),
                ..
            }
            | ParseError::ExtraToken {
                token: (start, token, end),
            } => {
                let found: String = text[start as usize..]
                    .chars()
                    .take(LONGEST_SHOWN_TOKEN.min((end - start) as usize))
                    .take_while(|&next| next != '\n' && next != '\r')
                    .collect();
                let caption = if token == Token::Invalid {
                    "this is not a token of SMT-LIB"
                } else {
                    "expected a command"
                };
                Diagnostic::new(format!("syntax error: unexpected `{found}`"))
                    .at(Span { start, end }, caption)
                    .into()
            }
            _ => Diagnostic::new("the input is truncated")
                .at(command, "this command is never closed")
                .into(),
        })
}
