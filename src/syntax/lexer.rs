//! Tokens. They carry no text: their spans give it.

use crate::diagnostic::{Diagnostic, Span};
use crate::limits::reading::NESTING_LIMIT;
use logos::Logos;

/// A token of TPTP. Its text is found by its offsets.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\x0c\x1a\u{a0}\u{feff}]+")]
#[logos(skip(r"%[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
pub(crate) enum Token {
    /// A word, `$word`, quoted name, distinct object, number or polymorphic constant of THF.
    #[regex(r"!!|\?\?|@@[+-]|@=")]
    #[regex(r"[a-z][a-zA-Z0-9_$]*")]
    #[regex(r"\$\$?[a-zA-Z0-9_][a-zA-Z0-9_$]*")]
    #[regex(r"`[A-Z][a-zA-Z0-9_]*")]
    #[regex(r"'([^'\\\n]|\\[^\n])*'")]
    #[regex(r#""([^"\\\n]|\\[^\n])*""#)]
    #[regex(r"[+-]?[0-9]+(/[0-9]+|(\.[0-9]+)?([eE][+-]?[0-9]+)?)")]
    Name,
    #[regex(r"[A-Z_][a-zA-Z0-9_$]*")]
    Variable,
    /// Three or more variables in brackets. Wide clauses are mostly these, so the parser takes them
    /// whole.
    #[regex(r"\([A-Z][a-zA-Z0-9_]*(,[A-Z][a-zA-Z0-9_]*){2,}\)")]
    Variables,
    /// Vampire does not quote rule names such as `tha_non-reflexivity`.
    #[regex(r"[a-z][a-zA-Z0-9_$]*-[a-zA-Z0-9_$-]*")]
    RuleName,
    #[regex(r"\$(cnf|fof|tff|thf|fot)", priority = 20)]
    FormulaTag,
    #[regex(r"\$let(_[tf][tf])?", priority = 20)]
    Let,
    /// The word `vampire`, where it starts a statement.
    Directive,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenList,
    #[token("]")]
    CloseList,
    #[token("{")]
    OpenSet,
    #[token("}")]
    CloseSet,
    #[token(",")]
    Comma,
    #[token(".")]
    Stop,
    #[token(":")]
    Colon,
    #[token("~")]
    Not,
    #[token("|")]
    Or,
    #[token("&")]
    And,
    #[token("*")]
    Star,
    #[token(">")]
    Arrow,
    #[token("=")]
    Equal,
    #[token("!=")]
    Unequal,
    #[token("=>")]
    Implies,
    #[token("<=")]
    ImpliedBy,
    #[token("<=>")]
    Iff,
    #[token("<~>")]
    Xor,
    #[token("~|")]
    Nor,
    #[token("~&")]
    Nand,
    #[token("!")]
    Forall,
    #[token("?")]
    Exists,
    #[token("!>")]
    Pi,
    #[token("^")]
    Lambda,
    #[token("@+")]
    Choice,
    #[token("@-")]
    Description,
    #[token("@")]
    At,
    #[token(":=")]
    Assign,
    /// Introduces the AVATAR conditions of a numbered clause.
    #[token("<-")]
    Under,
    #[token("-")]
    Dash,
    #[token("-->")]
    Sequent,
    /// Text that is no token. No production takes it, so the parser reports it.
    Invalid,
}

impl Token {
    /// Whether it is a binary connective, `=` or `!=`.
    pub(super) fn is_infix(self) -> bool {
        use Token::*;
        matches!(
            self,
            Or | And | Equal | Unequal | Implies | ImpliedBy | Iff | Xor | Nor | Nand
        )
    }
}

/// A token between its start and its end.
pub(super) type Lexed = Result<(u32, Token, u32), Box<Diagnostic>>;

/// The tokens of one region of a text, in the form that the parser takes.
#[derive(Clone)]
pub(super) struct Tokens<'a> {
    lexer: logos::Lexer<'a, Token>,
    /// The number of open brackets.
    pub depth: u32,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, region: Span) -> Self {
        let mut lexer = Token::lexer(&text[..region.end as usize]);
        lexer.bump(region.start as usize);
        Self { lexer, depth: 0 }
    }
}

impl Iterator for Tokens<'_> {
    type Item = Lexed;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.lexer.next()?.unwrap_or(Token::Invalid);
        let span = Span::from(self.lexer.span());
        match token {
            Token::Open | Token::OpenList if self.depth == NESTING_LIMIT => {
                return Some(Err(too_deep(span)));
            }
            Token::Open | Token::OpenList => self.depth += 1,
            Token::Close | Token::CloseList => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        Some(Ok((span.start, token, span.end)))
    }
}

#[cold]
pub(super) fn too_deep(at: Span) -> Box<Diagnostic> {
    let message = format!("the input is nested more than {NESTING_LIMIT} levels deep");
    Box::new(Diagnostic::new(message).at(at, "the limit is passed here"))
}

/// Whether TPTP can write `name` without quotes.
pub(super) fn is_lower_word(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_')
}

/// The name as TPTP spells it.
pub(crate) fn quoted(name: &str) -> String {
    if is_lower_word(name) {
        name.to_owned()
    } else {
        format!("'{}'", name.replace('\\', "\\\\").replace('\'', "\\'"))
    }
}

/// Where each word, quoted name, distinct object and number of `region` stands.
pub(crate) fn name_spans(text: &str, region: Span) -> impl Iterator<Item = Span> {
    let names = Tokens::new(text, region)
        .flatten()
        .filter(|&(_, token, _)| token == Token::Name);
    names.map(|(start, _, end)| Span { start, end })
}
