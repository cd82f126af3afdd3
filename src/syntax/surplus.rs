//! Drops the bracket that Vampire 5.1 opens in `$ite(c, (a,b)`, `$let(t, d, (a)` and `$match((t,p,a)` and never closes.

use super::context::InContext;
use super::lexer::{Lexed, Token};
use crate::diagnostic::Span;

/// The tokens of a proof, without those brackets.
pub(super) struct Balanced<'a> {
    text: &'a str,
    inner: InContext<'a>,
    /// Whether the formula leaves brackets open, once that has been asked.
    is_unbalanced: Option<bool>,
    /// For each construct whose surplus bracket is yet to come: the depth of its arguments, and the commas before that.
    surplus: Vec<(u32, u32)>,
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

    fn opens_next(&self) -> bool {
        self.inner.peek() == Some(Token::Open)
    }

    fn expect_surplus(&mut self, commas: u32) {
        let leaves_open = || {
            let mut rest = self.inner.tokens.clone();
            rest.find(|token| {
                !token
                    .as_ref()
                    .is_ok_and(|&(_, token, _)| token != Token::Stop)
            });
            rest.depth > 0
        };
        if *self.is_unbalanced.get_or_insert_with(leaves_open) {
            self.surplus.push((self.inner.tokens.depth + 1, commas));
        }
    }

    /// The bracket before the arguments is passed, or a comma between them.
    fn pass(&mut self, is_comma: bool) {
        let depth = self.inner.tokens.depth;
        let Some((_, commas)) = self.surplus.last_mut().filter(|(own, _)| *own == depth) else {
            return;
        };
        *commas -= u32::from(is_comma);
        if self
            .surplus
            .pop_if(|&mut (_, commas)| commas == 0)
            .is_some()
            && self.opens_next()
        {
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
            Token::Name if spelt() == b"$match" && self.opens_next() => self.expect_surplus(0),
            Token::Let => self.expect_surplus(2),
            Token::Comma | Token::Open => self.pass(token == Token::Comma),
            _ => {}
        }
        Some(Ok((start, token, end)))
    }
}
