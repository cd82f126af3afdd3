//! Tokens whose meaning depends on those around them: THF's connectives as terms, and the bracket that
//! Vampire 5.1 opens in `$ite(c, (a,b)`, `$let(t, d, (a)` and `$match((t,p,a)` and never closes.

use super::lexer::{Token, Tokens};
use crate::diagnostic::{Diagnostic, Span};

pub(super) struct InContext<'a> {
    text: &'a str,
    tokens: Tokens<'a>,
    previous: Token,
    is_thf: bool,
    /// Whether the formula leaves brackets open, once that has been asked.
    is_unbalanced: Option<bool>,
    /// For each construct whose surplus bracket is yet to come: the depth of its arguments, and the commas before that.
    surplus: Vec<(u32, u32)>,
    repairs: bool,
}

impl<'a> InContext<'a> {
    /// Only a proof is worth repairing: a problem is read as it stands.
    pub fn new(text: &'a str, region: Span, repairs: bool) -> Self {
        let (tokens, surplus) = (Tokens::new(text, region), Vec::new());
        Self { text, tokens, previous: Token::Stop, is_thf: false, is_unbalanced: None, surplus, repairs }
    }

    fn expects_operand(&self) -> bool {
        use Token::*;
        self.previous.is_infix()
            || matches!(self.previous, Open | OpenList | Comma | At | Not | Colon | Assign)
    }

    fn peek(&self) -> Option<Token> {
        Some(self.tokens.clone().next()?.ok()?.1)
    }

    fn expect_surplus(&mut self, commas: u32) {
        let leaves_open = || {
            let mut rest = self.tokens.clone();
            rest.find(|token| !token.as_ref().is_ok_and(|&(_, token, _)| token != Token::Stop));
            rest.depth > 0
        };
        if self.repairs && *self.is_unbalanced.get_or_insert_with(leaves_open) {
            self.surplus.push((self.tokens.depth + 1, commas));
        }
    }

    /// The bracket before the arguments is passed, or a comma between them.
    fn pass(&mut self, is_comma: bool) {
        let Some((_, commas)) = self.surplus.last_mut().filter(|(depth, _)| *depth == self.tokens.depth)
        else {
            return;
        };
        *commas -= u32::from(is_comma);
        if self.surplus.pop_if(|&mut (_, commas)| commas == 0).is_some() && self.peek() == Some(Token::Open) {
            self.tokens.next();
            self.tokens.depth -= 1;
        }
    }
}

impl Iterator for InContext<'_> {
    type Item = Result<(u32, Token, u32), Box<Diagnostic>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (start, mut token, end) = match self.tokens.next()? {
            Ok(token) => token,
            error => return Some(error),
        };
        let spelt = || &self.text.as_bytes()[start as usize..end as usize];
        match token {
            Token::Name if self.previous == Token::Stop && self.tokens.depth == 0 && spelt()[0] != b'$' => {
                (self.is_thf, self.is_unbalanced) = (spelt() == b"thf", None);
            }
            Token::Name if spelt() == b"$ite" && self.peek() == Some(Token::Open) => self.expect_surplus(1),
            Token::Let => self.expect_surplus(2),
            Token::Name if spelt() == b"$match" && self.peek() == Some(Token::Open) => self.expect_surplus(0),
            Token::Comma | Token::Open => self.pass(token == Token::Comma),
            _ if !self.is_thf => {}
            Token::Not => {
                let ends_operand =
                    |next: Token| next.is_infix() || matches!(next, Token::Close | Token::At | Token::Comma);
                if self.peek().is_some_and(ends_operand) {
                    token = Token::Name;
                }
            }
            _ if token.is_infix() && self.expects_operand() => token = Token::Name,
            _ => {}
        }
        self.previous = token;
        Some(Ok((start, token, end)))
    }
}
