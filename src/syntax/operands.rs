//! Which operands of a statement are formulas, as far as its tokens tell.
//!
//! ```text
//! ! [X: $o] : (! [X: s] : a = X = X)      the first `X` after `a` is a term, the second a formula
//! ($ite(c, p, q) = a = b)                 the `$ite` is a formula, because `p` is one
//! ```

use super::lexer::Token;
use super::token_list::{TokenList, is_equality};
use crate::dialect::applicative::APPLY;
use crate::dialect::theories::{MATCH, SELECT};
use rustc_hash::{FxHashMap, FxHashSet};

/// Whether something is a formula. None if that is not known.
pub(super) type IsFormula = Option<bool>;

/// The answers for one statement, which are found from left to right.
pub(super) struct Operands<'o, 'a> {
    statement: &'o TokenList<'a>,
    of_name: &'o dyn Fn(&str) -> IsFormula,
    /// By position, for the variables and for the constructs that have any sort.
    found: Vec<IsFormula>,
}

/// The variables that are bound at a place.
#[derive(Default)]
struct Scope<'a> {
    visible: FxHashMap<&'a str, IsFormula>,
    /// For each binder around the place, its name and what was known of that outside.
    hidden: Vec<(&'a str, IsFormula)>,
    /// For each open bracket, the number of binders outside it.
    brackets: Vec<usize>,
}

impl<'a> Scope<'a> {
    fn bind(&mut self, name: &'a str, is_formula: IsFormula) {
        let outer = self.visible.insert(name, is_formula);
        self.hidden.push((name, outer.flatten()));
    }

    /// Ends the quantifiers since the innermost open bracket.
    fn end_quantifiers(&mut self) {
        let outside = self.brackets.last().copied().unwrap_or(0);
        self.visible.extend(self.hidden.drain(outside..).rev());
    }
}

impl<'o, 'a> Operands<'o, 'a> {
    pub fn of(statement: &'o TokenList<'a>, of_name: &'o dyn Fn(&str) -> IsFormula) -> Self {
        let mut operands = Self {
            statement,
            of_name,
            found: vec![None; statement.len()],
        };
        let used_as_formulas = statement.variables_used_as_formulas();
        let mut scope = Scope::default();
        let mut at = 0;
        while at < statement.len() {
            at = operands.pass(at, &mut scope, &used_as_formulas) + 1;
        }
        operands
    }

    /// For the operand that starts at this position.
    pub fn is_formula(&self, at: usize) -> IsFormula {
        let found = self.found.get(at).copied().flatten();
        match self.statement.token(at) {
            Token::Name => found.or_else(|| (self.of_name)(self.statement.spelling(at))),
            Token::Open => Some(self.statement.token(at + 1) != Token::Lambda),
            Token::Not | Token::Forall | Token::Exists => Some(true),
            _ => found,
        }
    }

    /// Whether the operand before this `=` or `!=` is the right side of another.
    pub fn is_chained(&self, sign: usize) -> bool {
        let statement = self.statement;
        is_equality(statement.token_before(statement.operand_before(sign)))
    }

    /// Takes in the token, or the whole list of variables that it opens. Gives the last position.
    fn pass(&mut self, at: usize, scope: &mut Scope<'a>, formulas: &FxHashSet<&str>) -> usize {
        let statement = self.statement;
        match statement.token(at) {
            Token::OpenList if statement.token_before(at).binds() => {
                for var in statement.binders(at) {
                    scope.bind(statement.spelling(var), statement.binds_formula(var));
                }
                return statement.partner(at).max(at);
            }
            Token::Variable => {
                let name = statement.spelling(at);
                let declared = scope.visible.get(name).copied().flatten();
                self.found[at] = declared.or(formulas.contains(name).then_some(true));
            }
            Token::Open | Token::OpenList => scope.brackets.push(scope.hidden.len()),
            Token::Close | Token::CloseList => {
                scope.end_quantifiers();
                scope.brackets.pop();
                if let Some(head) = statement.partner(at).checked_sub(1) {
                    self.found[head] = self.by_arguments(head);
                }
            }
            // An equation between terms is inside the quantifiers before it.
            Token::Equal | Token::Unequal if !self.follows_formula(at) => {}
            token if token == Token::Comma || token.is_infix() => scope.end_quantifiers(),
            _ => {}
        }
        at
    }

    fn follows_formula(&self, sign: usize) -> bool {
        self.is_chained(sign) || self.is_formula(self.statement.operand_before(sign)) == Some(true)
    }

    /// For a construct that has any sort, once its arguments have been passed.
    fn by_arguments(&self, head: usize) -> IsFormula {
        let statement = self.statement;
        let arguments = || statement.arguments(head + 1).into_iter();
        let of_argument = |argument: Vec<usize>| self.of_argument(&argument);
        match statement.spelling(head) {
            "$ite" => arguments().skip(1).find_map(of_argument),
            "$let" => arguments().skip(2).find_map(of_argument),
            MATCH => arguments().skip(2).step_by(2).find_map(of_argument),
            // Their second argument is the sort of their result.
            SELECT | APPLY => {
                let sort = arguments().nth(1)?;
                Some(matches!(sort[..], [only] if statement.spelling(only) == "$o"))
            }
            _ => None,
        }
    }

    fn of_argument(&self, argument: &[usize]) -> IsFormula {
        if argument
            .iter()
            .any(|&at| self.statement.token(at).is_infix())
        {
            return Some(true);
        }
        self.is_formula(*argument.first()?)
    }
}
