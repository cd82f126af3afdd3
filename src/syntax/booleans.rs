//! What Vampire leaves unsaid of FOOL. It declares no proposition, and puts brackets around an
//! equation between formulas, but not around its sides: `(a & b = c)` is `(a & b) = c`.

use super::declaration::{Declarations, Kind};
use super::lexer::{Lexed, Token};
use super::queries::is_natural;
use super::surplus::Balanced;
use super::token_list::{TokenList, is_equality};
use crate::diagnostic::Span;
use crate::dialect::theories::{MATCH, SELECT};
use rustc_hash::{FxHashMap, FxHashSet};

/// What a first pass over the tokens of a proof has found.
#[derive(Default)]
pub(super) struct Booleans<'a> {
    /// The names that stand where only a formula can.
    pub predicates: FxHashSet<&'a str>,
    /// The brackets that are missing, in order, each with the start of the token that it goes
    /// before.
    pub brackets: Vec<(u32, Token)>,
    /// For each name that has a type, whether its result is `$o`.
    declared: FxHashMap<&'a str, bool>,
    /// Whether all formulas are of THF, though no `thf(` says so.
    is_thf: bool,
}

impl<'a> Booleans<'a> {
    /// Goes through the proof twice: to find the Boolean names, and then the equations that have
    /// them as sides.
    pub fn of(text: &'a str, region: Span, given: &Declarations<'a>) -> Self {
        let mut booleans = Self::default();
        for &(name, _, kind) in given.keys() {
            if kind != Kind::Sort {
                booleans.declare(name, kind == Kind::Predicate);
            }
        }
        for statement in TokenList::all(text, region) {
            booleans.note_names(&statement);
        }
        // In the numbered format, a number in the place of a formula is a split.
        booleans
            .predicates
            .retain(|name| booleans.declared.get(name) != Some(&false) && !is_natural(name));
        for statement in TokenList::all(text, region) {
            booleans.add_brackets(&statement);
        }
        booleans.brackets.sort_by_key(|&(at, _)| at);
        booleans
    }

    /// The same for a numbered proof in THF, where a connective may stand as a term.
    pub fn in_thf(self) -> Self {
        Self {
            is_thf: true,
            ..self
        }
    }

    /// A name with several types counts as Boolean only if all are.
    fn declare(&mut self, name: &'a str, is_boolean: bool) {
        *self.declared.entry(name).or_insert(true) &= is_boolean;
    }

    /// Notes the names that the statement declares, or uses as formulas.
    fn note_names(&mut self, statement: &TokenList<'a>) {
        for at in statement.positions_of(Token::Name) {
            let name = statement.spelling(at);
            if statement.is_formula(at) {
                self.predicates.insert(name);
            }
            if let Some(is_boolean) = statement.has_boolean_type(at) {
                self.declare(name, is_boolean);
            }
        }
    }

    /// Puts brackets around both sides of each equation between formulas.
    fn add_brackets(&mut self, statement: &TokenList<'a>) {
        let variables = statement.boolean_variables();
        for open in statement.positions_of(Token::Open) {
            if !statement.is_group(open) {
                continue;
            }
            let Some(sign) = self.boolean_equality(statement, open, &variables) else {
                continue;
            };
            let places = [
                (open + 1, Token::Open),
                (sign, Token::Close),
                (sign + 1, Token::Open),
                (statement.partner(open), Token::Close),
            ];
            let brackets = places.map(|(at, bracket)| (statement.offset(at), bracket));
            self.brackets.extend(brackets);
        }
    }

    /// The position of the `=` or `!=` between formulas in the group at `open`: the first next to
    /// something Boolean, or else the second in `a = b = c`.
    fn boolean_equality(
        &self,
        statement: &TokenList<'a>,
        open: usize,
        variables: &FxHashSet<&str>,
    ) -> Option<usize> {
        let signs = || {
            statement
                .inside(open)
                .filter(|&at| is_equality(statement.token(at)))
        };
        let is_boolean = |at| self.starts_formula(statement, at, variables);
        let has_boolean_side =
            |&sign: &usize| is_boolean(statement.operand_before(sign)) || is_boolean(sign + 1);
        let is_chained =
            |&sign: &usize| is_equality(statement.token_before(statement.operand_before(sign)));
        signs()
            .find(has_boolean_side)
            .or_else(|| signs().find(is_chained))
    }

    /// Whether the operand that starts at this position is known to be a formula.
    fn starts_formula(
        &self,
        statement: &TokenList<'a>,
        at: usize,
        variables: &FxHashSet<&str>,
    ) -> bool {
        match (statement.token(at), statement.spelling(at)) {
            (Token::Variable, name) => variables.contains(name),
            (Token::Name, "$true" | "$false") => true,
            // These have any sort.
            (Token::Name, "$ite" | MATCH | SELECT) => false,
            (Token::Name, name) => {
                self.predicates.contains(name) || self.declared.get(name) == Some(&true)
            }
            (Token::Not | Token::Forall | Token::Exists | Token::Open, _) => true,
            _ => false,
        }
    }

    /// The tokens of a region of a proof, with the missing brackets.
    pub fn tokens<'s>(&'s self, text: &'s str, region: Span) -> impl Iterator<Item = Lexed> {
        let first = self.brackets.partition_point(|&(at, _)| at < region.start);
        let mut brackets = &self.brackets[first..];
        let mut tokens = Balanced::new(text, region);
        if self.is_thf {
            tokens = tokens.in_thf();
        }
        // A token waits here while the brackets before it are given out.
        let mut held = None;
        std::iter::from_fn(move || {
            let next = held.take().or_else(|| tokens.next())?;
            match (&next, brackets) {
                (&Ok((start, ..)), &[(at, bracket), ref later @ ..]) if at == start => {
                    held = Some(next);
                    brackets = later;
                    Some(Ok((at, bracket, at)))
                }
                _ => Some(next),
            }
        })
    }
}
