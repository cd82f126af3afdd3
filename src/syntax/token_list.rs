//! Questions about the tokens of a statement that cannot be parsed yet, because Vampire has left
//! out brackets.

use super::lexer::Token;
use super::surplus::Balanced;
use crate::diagnostic::Span;
use crate::limits::input::MOST_TYPE_TOKENS;
use rustc_hash::FxHashSet;

/// The tokens of one formula with its annotations. Positions count tokens.
pub(super) struct TokenList<'a> {
    text: &'a str,
    /// Each with the offsets of its start and its end.
    tokens: Vec<(u32, Token, u32)>,
    /// For each bracket, the position of its partner. For any other token, its own.
    partners: Vec<usize>,
}

pub(super) fn is_equality(token: Token) -> bool {
    matches!(token, Token::Equal | Token::Unequal)
}

impl<'a> TokenList<'a> {
    /// The statements of a region, up to the first bad token.
    pub fn all(text: &'a str, region: Span) -> impl Iterator<Item = Self> {
        let mut tokens = Balanced::new(text, region).map_while(Result::ok).peekable();
        std::iter::from_fn(move || {
            tokens.peek()?;
            let tokens: Vec<_> = tokens
                .by_ref()
                .take_while(|&(_, token, _)| token != Token::Stop)
                .collect();
            let partners = partners(&tokens);
            Some(Self {
                text,
                tokens,
                partners,
            })
        })
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// Outside the statement it is a full stop. A position before the first has wrapped round.
    pub fn token(&self, at: usize) -> Token {
        self.tokens
            .get(at)
            .map_or(Token::Stop, |&(_, token, _)| token)
    }

    pub fn spelling(&self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |&(start, _, end)| {
            &self.text[start as usize..end as usize]
        })
    }

    pub fn token_before(&self, at: usize) -> Token {
        self.token(at.wrapping_sub(1))
    }

    /// Where the token starts in the text.
    pub fn offset(&self, at: usize) -> u32 {
        let (start, ..) = self.tokens[at];
        start
    }

    pub fn partner(&self, bracket: usize) -> usize {
        self.partners[bracket]
    }

    pub fn positions_of(&self, token: Token) -> impl Iterator<Item = usize> {
        (0..self.tokens.len()).filter(move |&at| self.token(at) == token)
    }

    /// The positions inside the bracket at `open`. Of an inner group, only its opening bracket
    /// counts.
    pub fn inside(&self, open: usize) -> impl Iterator<Item = usize> {
        let close = self.partner(open);
        std::iter::successors(Some(open + 1), |&at| Some(self.skip(at)))
            .take_while(move |&at| at < close)
    }

    /// The position after the token, or after the group that it opens.
    fn skip(&self, at: usize) -> usize {
        self.partners.get(at).map_or(at, |&partner| partner.max(at)) + 1
    }

    /// The position after a name or a variable and its arguments.
    fn after_atom(&self, at: usize) -> usize {
        if matches!(self.token(at + 1), Token::Open | Token::Variables) {
            self.skip(at + 1)
        } else {
            at + 1
        }
    }

    /// Whether a bracket at this position opens the arguments of a symbol.
    fn has_arguments_at(&self, at: usize) -> bool {
        matches!(self.token_before(at), Token::Name | Token::Let)
    }

    /// The start of the atom or the group that ends before this position.
    pub fn operand_before(&self, at: usize) -> usize {
        let last = at.wrapping_sub(1);
        let first = self
            .partners
            .get(last)
            .map_or(last, |&partner| partner.min(last));
        if matches!(self.token(first), Token::Open | Token::Variables)
            && self.has_arguments_at(first)
        {
            first - 1
        } else {
            first
        }
    }

    /// Whether the name or the variable stands where only a formula can.
    pub fn is_formula(&self, at: usize) -> bool {
        let before = self.token_before(at);
        let after = self.token(self.after_atom(at));
        if is_equality(before) || is_equality(after) {
            return false;
        }
        let follows_quantifier =
            before == Token::Colon && self.token_before(at - 1) == Token::CloseList;
        follows_quantifier || before == Token::Not || before.is_infix() || after.is_infix()
    }

    /// For each argument in the bracket at `open`, the positions that are [inside](Self::inside) it.
    pub fn arguments(&self, open: usize) -> Vec<Vec<usize>> {
        let inside = Vec::from_iter(self.inside(open));
        let arguments = inside.split(|&at| self.token(at) == Token::Comma);
        arguments.map(<[usize]>::to_vec).collect()
    }

    /// The variables that the list at `open` binds.
    pub fn binders(&self, open: usize) -> impl Iterator<Item = usize> {
        self.inside(open)
            .filter(|&at| matches!(self.token_before(at), Token::OpenList | Token::Comma))
    }

    /// Whether the sort of the binder is `$o`, if it has one.
    pub fn binds_formula(&self, var: usize) -> Option<bool> {
        let is_boolean = || self.spelling(var + 2) == "$o" && self.token(var + 3) != Token::Arrow;
        (self.token(var + 1) == Token::Colon).then(is_boolean)
    }

    pub fn variables_used_as_formulas(&self) -> FxHashSet<&'a str> {
        self.positions_of(Token::Variable)
            .filter(|&at| self.is_formula(at))
            .map(|at| self.spelling(at))
            .collect()
    }

    /// If a type follows the name: whether it ends in `$o`.
    pub fn has_boolean_type(&self, at: usize) -> Option<bool> {
        if self.token(at + 1) != Token::Colon {
            return None;
        }
        let is_end = |&at: &usize| {
            matches!(
                self.token(at),
                Token::Comma | Token::Close | Token::CloseList | Token::Stop
            )
        };
        let end = std::iter::successors(Some(at + 2), |&at| Some(self.skip(at)))
            .take(MOST_TYPE_TOKENS)
            .find(is_end)?;
        let last = (at + 1..end).rfind(|&at| self.token(at) != Token::Close)?;
        let is_argument = self.token(last - 1) == Token::Comma
            || self.token(last - 1) == Token::Open && self.has_arguments_at(last - 1);
        // In THF, a name with a function's type stands without its arguments.
        let is_function = self.spelling(0) == "thf" && last > at + 2;
        Some(self.spelling(last) == "$o" && !is_argument && !is_function)
    }

    /// Whether the opening bracket groups a formula, and Vampire has printed it.
    pub fn is_group(&self, open: usize) -> bool {
        !self.has_arguments_at(open) && self.is_vampires() && !self.ends_line(open)
    }

    /// Whether it is a numbered step, or has a line break after `fof(name,role,(` as Vampire's TSTP
    /// has.
    fn is_vampires(&self) -> bool {
        const AFTER_ROLE: usize = 6;
        let is_numbered = !matches!(self.spelling(0), "cnf" | "fof" | "tcf" | "tff" | "thf");
        is_numbered || self.token(AFTER_ROLE) == Token::Open && self.ends_line(AFTER_ROLE)
    }

    fn ends_line(&self, at: usize) -> bool {
        self.tokens
            .get(at)
            .is_some_and(|&(.., end)| self.text[end as usize..].starts_with(['\r', '\n']))
    }
}

/// For each bracket the position of its partner, and for any other token its own.
fn partners(tokens: &[(u32, Token, u32)]) -> Vec<usize> {
    let mut partners: Vec<usize> = (0..tokens.len()).collect();
    let mut open = Vec::new();
    for (at, &(_, token, _)) in tokens.iter().enumerate() {
        match token {
            Token::Open | Token::OpenList => open.push(at),
            Token::Close | Token::CloseList => {
                if let Some(first) = open.pop() {
                    partners.swap(first, at);
                }
            }
            _ => {}
        }
    }
    partners
}
