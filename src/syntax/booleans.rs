//! What Vampire leaves unsaid of FOOL. It declares no proposition, and puts brackets around an
//! equation between formulas, but not around its sides: `(a & b = c)` is `(a & b) = c`.

use super::declaration::{Declarations, Kind};
use super::lexer::{Lexed, Token};
use super::operands::{IsFormula, Operands};
use super::queries::is_natural;
use super::surplus::Balanced;
use super::token_list::{TokenList, is_equality};
use crate::diagnostic::Span;
use crate::dialect::theories::{SELECT, makes_formula};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::LazyCell;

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

/// An equation between formulas: the positions of its opening bracket and of its `=` or `!=`.
#[derive(PartialEq, Eq, Hash)]
struct BooleanEquation {
    open: usize,
    sign: usize,
}

impl<'a> Booleans<'a> {
    /// Goes through the proof twice: to find the Boolean names, and then the equations that have
    /// them as sides.
    pub fn of(text: &'a str, region: Span, given: &Declarations<'a>) -> Self {
        let mut booleans = Self::with_names(TokenList::all(text, region), given);
        for statement in TokenList::all(text, region) {
            let missing = booleans.missing_brackets(&statement);
            booleans.brackets.extend(missing);
        }
        booleans.brackets.sort_by_key(|&(at, _)| at);
        booleans
    }

    /// What the `statements` show of names, with no brackets yet.
    fn with_names(
        statements: impl Iterator<Item = TokenList<'a>>,
        given: &Declarations<'a>,
    ) -> Self {
        let mut booleans = Self::default();
        for &(name, _, kind) in given.keys() {
            if kind != Kind::Sort {
                booleans.declare(name, kind == Kind::Predicate);
            }
        }
        for statement in statements {
            booleans.note_names(&statement);
        }
        // In the numbered format, a number in the place of a formula is a split.
        booleans
            .predicates
            .retain(|name| booleans.declared.get(name) != Some(&false) && !is_natural(name));
        // It gives a formula only for some arrays.
        booleans.predicates.remove(SELECT);
        booleans
    }

    /// Without a problem the inputs are what is assumed, so a derived step may not decide that one
    /// of their names is a predicate. Gives those that the inputs and the declarations at these
    /// places show to be. The error is a name of an equation that only other steps have grouped.
    pub fn predicates_of_inputs(
        &self,
        text: &'a str,
        inputs: &[Span],
    ) -> Result<FxHashSet<&'a str>, &'a str> {
        let statements = || inputs.iter().flat_map(|&input| TokenList::all(text, input));
        let alone = Self::with_names(statements(), &Declarations::default());
        let mut predicates = alone.predicates.clone();
        for statement in statements() {
            let own = FxHashSet::from_iter(alone.equations(&statement));
            for equation in self.equations(&statement) {
                let inside = Vec::from_iter(statement.inside(equation.open));
                let names = inside.iter().map(|&at| statement.spelling(at));
                let mut sides = names.filter(|name| self.is_formula(name) == Some(true));
                let has_other_operator = inside.iter().any(|&at| {
                    let token = statement.token(at);
                    at != equation.sign && (token.is_infix() || token == Token::Not)
                });
                if has_other_operator && !own.contains(&equation) {
                    return Err(sides.next().unwrap_or("a side of an equation"));
                }
                // The brackets themselves show that the sides are formulas.
                predicates.extend(sides.filter(|name| self.predicates.contains(name)));
            }
        }
        Ok(predicates)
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

    /// Whether what starts with the name is a formula.
    fn is_formula(&self, name: &str) -> IsFormula {
        if let Some(stem) = name.strip_prefix('$') {
            return makes_formula(stem);
        }
        if name.starts_with(|first: char| first == '-' || first.is_ascii_digit()) {
            return Some(false);
        }
        let is_predicate = self.predicates.contains(name).then_some(true);
        is_predicate.or(self.declared.get(name).copied())
    }

    fn equations(&self, statement: &TokenList<'a>) -> Vec<BooleanEquation> {
        let mut equations = Vec::new();
        let of_name = |name: &str| self.is_formula(name);
        let operands = LazyCell::new(|| Operands::of(statement, &of_name));
        for open in statement.positions_of(Token::Open) {
            if !statement.is_group(open) {
                continue;
            }
            let is_sign = |&at: &usize| is_equality(statement.token(at));
            let signs = Vec::from_iter(statement.inside(open).filter(is_sign));
            if !signs.is_empty()
                && let Some(sign) = between_formulas(statement, &operands, &signs)
            {
                equations.push(BooleanEquation { open, sign });
            }
        }
        equations
    }

    /// The brackets around both sides of each equation between formulas.
    fn missing_brackets(&self, statement: &TokenList<'a>) -> Vec<(u32, Token)> {
        let mut brackets = Vec::new();
        for BooleanEquation { open, sign } in self.equations(statement) {
            let places = [
                (open + 1, Token::Open),
                (sign, Token::Close),
                (sign + 1, Token::Open),
                (statement.partner(open), Token::Close),
            ];
            brackets.extend(places.map(|(at, bracket)| (statement.offset(at), bracket)));
        }
        brackets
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

/// The one of a group's `signs` that stands between formulas: the first next to a formula, or else
/// one of the two in `x = y = z`.
fn between_formulas(
    statement: &TokenList<'_>,
    operands: &Operands<'_, '_>,
    signs: &[usize],
) -> Option<usize> {
    let left_of = |sign: usize| operands.is_formula(statement.operand_before(sign));
    let right_of = |sign: usize| operands.is_formula(sign + 1);
    let has_formula = |&&sign: &&usize| left_of(sign) == Some(true) || right_of(sign) == Some(true);
    if let Some(&sign) = signs.iter().find(has_formula) {
        return Some(sign);
    }
    let at = signs.iter().position(|&sign| operands.is_chained(sign))?;
    let second = signs[at];
    let first = signs[at.checked_sub(1)?];
    let is_followed = signs
        .get(at + 1)
        .is_some_and(|&third| operands.is_chained(third));
    // A term has to be a side of an equation between terms.
    let needs_second = right_of(second) == Some(false) && !is_followed;
    Some(if needs_second && left_of(first).is_none() {
        first
    } else {
        second
    })
}
