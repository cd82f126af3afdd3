//! What Vampire leaves unsaid of FOOL. It declares no proposition, and puts
//! brackets around an equation between formulas, but not around its sides: `(a & b = c)` is `(a & b) = c`.

use super::declaration::{Declarations, Kind};
use super::lexer::{Lexed, Token};
use super::queries::is_natural;
use super::surplus::Balanced;
use crate::diagnostic::Span;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(super) struct Booleans<'a> {
    /// The names that stand where only a formula can.
    pub predicates: FxHashSet<&'a str>,
    /// The brackets that are missing, in order, each with the start of the token that it goes before.
    pub brackets: Vec<(u32, Token)>,
    /// For each name that has a type, whether its result is `$o`.
    declared: FxHashMap<&'a str, bool>,
}

/// The tokens of one formula with its annotations.
struct Statement<'a> {
    text: &'a str,
    tokens: Vec<(u32, Token, u32)>,
    /// For each bracket, the position of its partner.
    partners: Vec<usize>,
}

fn is_equality(token: Token) -> bool {
    matches!(token, Token::Equal | Token::Unequal)
}

impl<'a> Statement<'a> {
    fn all(text: &'a str, region: Span) -> impl Iterator<Item = Self> {
        let mut tokens = Balanced::new(text, region).map_while(Result::ok).peekable();
        std::iter::from_fn(move || {
            tokens.peek()?;
            let tokens: Vec<_> = tokens
                .by_ref()
                .take_while(|&(_, token, _)| token != Token::Stop)
                .collect();
            let (mut partners, mut open) = (Vec::from_iter(0..tokens.len()), Vec::new());
            for (at, &(_, token, _)) in tokens.iter().enumerate() {
                match token {
                    Token::Open | Token::OpenList => open.push(at),
                    Token::Close | Token::CloseList => open
                        .pop()
                        .into_iter()
                        .for_each(|first| partners.swap(first, at)),
                    _ => {}
                }
            }
            Some(Self {
                text,
                tokens,
                partners,
            })
        })
    }

    /// A position before the first has wrapped round.
    fn token(&self, at: usize) -> Token {
        self.tokens
            .get(at)
            .map_or(Token::Stop, |&(_, token, _)| token)
    }

    fn spelling(&self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |&(start, _, end)| {
            &self.text[start as usize..end as usize]
        })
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

    fn has_arguments_at(&self, at: usize) -> bool {
        matches!(self.token(at.wrapping_sub(1)), Token::Name | Token::Let)
    }

    /// The start of the atom or the group that ends before this position.
    fn operand_before(&self, at: usize) -> usize {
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

    fn is_formula(&self, at: usize) -> bool {
        let around = [
            self.token(at.wrapping_sub(1)),
            self.token(self.after_atom(at)),
        ];
        let is_body =
            around[0] == Token::Colon && self.token(at.wrapping_sub(2)) == Token::CloseList;
        (is_body || around[0] == Token::Not || around.into_iter().any(Token::is_infix))
            && !around.into_iter().any(is_equality)
    }

    /// If a type follows the name or the variable: whether it ends in `$o`.
    fn declaration(&self, at: usize) -> Option<bool> {
        (self.token(at + 1) == Token::Colon).then_some(())?;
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
        Some(self.spelling(last) == "$o" && !is_argument)
    }

    /// Whether the bracket groups a formula, and Vampire has printed it.
    fn is_group(&self, at: usize) -> bool {
        let starts_line = |at: usize| {
            self.tokens
                .get(at)
                .is_some_and(|&(.., end)| self.text[end as usize..].starts_with(['\r', '\n']))
        };
        let is_vampires =
            self.token(1) != Token::Open || self.token(6) == Token::Open && starts_line(6);
        self.token(at) == Token::Open
            && !self.has_arguments_at(at)
            && is_vampires
            && !starts_line(at)
    }
}

/// Outside brackets, a first-order type has no more tokens than this.
const MOST_TYPE_TOKENS: usize = 8;

impl<'a> Booleans<'a> {
    pub fn of(text: &'a str, region: Span, given: &Declarations<'a>) -> Self {
        let mut booleans = Self::default();
        for &(name, _, kind) in given.keys().filter(|key| key.2 != Kind::Sort) {
            *booleans.declared.entry(name).or_insert(true) &= kind == Kind::Predicate;
        }
        for statement in Statement::all(text, region) {
            for at in (0..statement.tokens.len()).filter(|&at| statement.token(at) == Token::Name) {
                let name = statement.spelling(at);
                booleans
                    .predicates
                    .extend(statement.is_formula(at).then_some(name));
                statement.declaration(at).inspect(|&is_boolean| {
                    *booleans.declared.entry(name).or_insert(true) &= is_boolean
                });
            }
        }
        // In the numbered format, a number in the place of a formula is a split.
        booleans
            .predicates
            .retain(|name| booleans.declared.get(name) != Some(&false) && !is_natural(name));
        Statement::all(text, region).for_each(|statement| booleans.add(&statement));
        booleans.brackets.sort_by_key(|&(at, _)| at);
        booleans
    }

    fn add(&mut self, statement: &Statement<'a>) {
        let variables =
            (0..statement.tokens.len()).filter(|&at| statement.token(at) == Token::Variable);
        let variables = variables
            .filter(|&at| statement.is_formula(at) || statement.declaration(at) == Some(true));
        let variables: FxHashSet<&str> = variables.map(|at| statement.spelling(at)).collect();
        let is_boolean = |at: usize| match (statement.token(at), statement.spelling(at)) {
            (Token::Variable, name) => variables.contains(name),
            (Token::Name, "$true" | "$false") => true,
            // These have any sort.
            (Token::Name, "$ite" | "$match" | "$select") => false,
            (Token::Name, name) => {
                self.predicates.contains(name) || self.declared.get(name) == Some(&true)
            }
            (token, _) => matches!(
                token,
                Token::Not | Token::Forall | Token::Exists | Token::Open
            ),
        };
        let sides = |sign: usize| [statement.operand_before(sign), sign + 1];
        let is_chained = |sign: usize| is_equality(statement.token(sides(sign)[0].wrapping_sub(1)));
        let mut brackets = Vec::new();
        for open in (0..statement.tokens.len()).filter(|&at| statement.is_group(at)) {
            let close = statement.partners[open];
            let inside = std::iter::successors(Some(open + 1), |&at| Some(statement.skip(at)))
                .take_while(|&at| at < close);
            let signs: Vec<usize> = inside
                .filter(|&at| is_equality(statement.token(at)))
                .collect();
            let between_formulas = signs
                .iter()
                .find(|&&sign| sides(sign).into_iter().any(is_boolean));
            if let Some(&sign) = between_formulas.or(signs.iter().find(|&&sign| is_chained(sign))) {
                let places = [
                    (open + 1, Token::Open),
                    (sign, Token::Close),
                    (sign + 1, Token::Open),
                    (close, Token::Close),
                ];
                brackets.extend(places.map(|(at, bracket)| (statement.tokens[at].0, bracket)));
            }
        }
        self.brackets.extend(brackets);
    }

    /// The tokens of a region of a proof, with the missing brackets.
    pub fn tokens<'s>(&'s self, text: &'s str, region: Span) -> impl Iterator<Item = Lexed> {
        let mut brackets =
            &self.brackets[self.brackets.partition_point(|&(at, _)| at < region.start)..];
        let (mut tokens, mut held) = (Balanced::new(text, region), None);
        std::iter::from_fn(move || {
            match (held.take().or_else(|| tokens.next())?, brackets.first()) {
                (next @ Ok((start, ..)), Some(&(at, bracket))) if at == start => {
                    (held, brackets) = (Some(next), &brackets[1..]);
                    Some(Ok((at, bracket, at)))
                }
                (next, _) => Some(next),
            }
        })
    }
}
