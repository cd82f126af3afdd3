//! Drops the bracket that Vampire 5.1 opens in `$ite(c, (a,b)`, `$let(t, d, (a)` and
//! `$match((t,p,a)` and never closes.

use super::context::InContext;
use super::lexer::{Lexed, Token};
use crate::diagnostic::Span;
use crate::dialect::theories::MATCH;

/// The tokens of a proof, without those brackets.
pub(super) struct Balanced<'a> {
    text: &'a str,
    inner: InContext<'a>,
    /// Whether the formula leaves brackets open, once that has been asked.
    is_unbalanced: Option<bool>,
    /// The constructs whose surplus bracket is yet to come, the innermost last.
    surplus: Vec<Surplus>,
}

/// Where a surplus bracket is expected.
struct Surplus {
    /// The depth of the construct's arguments.
    depth: u32,
    /// How many more commas come before the bracket.
    commas: u32,
}

impl<'a> Balanced<'a> {
    pub fn new(text: &'a str, region: Span) -> Self {
        Self {
            text,
            inner: InContext::new(text, region),
            is_unbalanced: None,
            surplus: Vec::new(),
        }
    }

    /// For a formula of THF that stands outside any statement.
    pub fn in_thf(mut self) -> Self {
        self.inner = self.inner.in_thf();
        self
    }

    fn opens_next(&self) -> bool {
        self.inner.peek() == Some(Token::Open)
    }

    /// Notes a construct whose surplus bracket follows so many commas, unless the formula closes
    /// all its brackets.
    fn expect_surplus(&mut self, commas: u32) {
        let leaves_open = || {
            let mut rest = self.inner.tokens.clone();
            rest.find(|token| matches!(token, Err(_) | Ok((_, Token::Stop, _))));
            rest.depth > 0
        };
        if *self.is_unbalanced.get_or_insert_with(leaves_open) {
            let depth = self.inner.tokens.depth + 1;
            self.surplus.push(Surplus { depth, commas });
        }
    }

    /// Called after an opening bracket or a comma. Skips the surplus bracket if it is next.
    fn pass(&mut self, is_comma: bool) {
        let depth = self.inner.tokens.depth;
        let Some(surplus) = self.surplus.last_mut().filter(|last| last.depth == depth) else {
            return;
        };
        surplus.commas -= u32::from(is_comma);
        if surplus.commas > 0 {
            return;
        }
        self.surplus.pop();
        if self.opens_next() {
            self.inner.tokens.next();
            self.inner.tokens.depth = depth;
        }
    }
}

impl Iterator for Balanced<'_> {
    type Item = Lexed;

    #[inline]
    fn next(&mut self) -> Option<Lexed> {
        let (start, token, end) = match self.inner.next()? {
            Ok(token) => token,
            error => return Some(error),
        };
        let spelt = || &self.text.as_bytes()[start as usize..end as usize];
        match token {
            Token::Stop if self.inner.tokens.depth == 0 => self.is_unbalanced = None,
            Token::Name if spelt() == b"$ite" && self.opens_next() => self.expect_surplus(1),
            Token::Name if spelt() == MATCH.as_bytes() && self.opens_next() => {
                self.expect_surplus(0)
            }
            Token::Let => self.expect_surplus(2),
            Token::Comma | Token::Open => self.pass(token == Token::Comma),
            _ => {}
        }
        Some(Ok((start, token, end)))
    }
}
