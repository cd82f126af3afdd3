//! In THF a connective may stand as a term, as in `f @ (&)`. The tokens around it tell, and it then
//! becomes a name. They also tell a directive from a symbol of its name.

use super::lexer::{Lexed, Token, Tokens};
use crate::diagnostic::Span;

pub(super) struct InContext<'a> {
    text: &'a str,
    pub tokens: Tokens<'a>,
    previous: Token,
    is_thf: bool,
}

impl<'a> InContext<'a> {
    pub fn new(text: &'a str, region: Span) -> Self {
        Self {
            text,
            tokens: Tokens::new(text, region),
            previous: Token::Stop,
            is_thf: false,
        }
    }

    /// For a formula of THF that stands outside any statement.
    pub fn in_thf(self) -> Self {
        Self {
            previous: Token::Open,
            is_thf: true,
            ..self
        }
    }

    pub fn peek(&self) -> Option<Token> {
        Some(self.tokens.clone().next()?.ok()?.1)
    }

    fn expects_operand(&self) -> bool {
        use Token::*;
        self.previous.is_infix()
            || matches!(
                self.previous,
                Open | OpenList | Comma | At | Not | Colon | Assign
            )
    }

    fn ends_operand(&self) -> bool {
        self.peek().is_some_and(|next| {
            next.is_infix() || matches!(next, Token::Close | Token::At | Token::Comma)
        })
    }
}

impl Iterator for InContext<'_> {
    type Item = Lexed;

    #[inline]
    fn next(&mut self) -> Option<Lexed> {
        let (start, mut token, end) = match self.tokens.next()? {
            Ok(token) => token,
            error => return Some(error),
        };
        match token {
            Token::Name if self.previous == Token::Stop && self.tokens.depth == 0 => {
                let keyword = &self.text[Span { start, end }.range()];
                self.is_thf = keyword == "thf";
                if keyword == "vampire" {
                    token = Token::Directive;
                }
            }
            _ if !self.is_thf => {}
            Token::Not if self.ends_operand() => token = Token::Name,
            _ if token.is_infix() && self.expects_operand() => token = Token::Name,
            _ => {}
        }
        self.previous = token;
        Some(Ok((start, token, end)))
    }
}
