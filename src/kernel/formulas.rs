//! Makes formulas.

use super::store::Terms;
use super::term::{Head, Term};

impl<'a> Terms<'a> {
    pub fn imp(&self, antecedent: Term<'a>, consequent: Term<'a>) -> Term<'a> {
        self.make(Head::Imp, &[antecedent, consequent])
    }

    /// `formula => $false`.
    pub fn not(&self, formula: Term<'a>) -> Term<'a> {
        self.imp(formula, self.falsum())
    }

    /// The left side, which gives the sort, must have no loose index.
    pub fn equation(&self, left: Term<'a>, right: Term<'a>) -> Term<'a> {
        self.make(Head::Eq, &[self.sort_of(left), left, right])
    }

    /// The operands joined by a binary connective and nested to the right, if there are any.
    pub fn joined(&self, head: Head, operands: &[Term<'a>]) -> Option<Term<'a>> {
        let (&last, leading) = operands.split_last()?;
        Some(self.chain(head, leading, last))
    }

    /// The disjunction of no operands is `$false`.
    pub fn disjunction(&self, operands: &[Term<'a>]) -> Term<'a> {
        self.joined(Head::Or, operands).unwrap_or(self.falsum())
    }

    /// The conjunction of no operands is `$true`.
    pub fn conjunction(&self, operands: &[Term<'a>]) -> Term<'a> {
        self.joined(Head::And, operands)
            .unwrap_or_else(|| self.constant(Head::True))
    }

    /// The sort of a term that has no loose index. It checks nothing, so the term must be well
    /// sorted.
    pub fn sort_of(&self, term: Term<'a>) -> Term<'a> {
        match (term.head, term.args) {
            (Head::Symbol(symbol), args) => self.instantiate(self.symbol(symbol).result, args),
            (Head::Var(_) | Head::Inhabitant | Head::Choice | Head::Lambda, &[sort, ..]) => sort,
            (Head::Iota | Head::Prop | Head::Arrow, _) => self.constant(Head::Set),
            (Head::Apply, [arrow, ..]) => arrow.codomain(),
            _ => self.constant(Head::Prop),
        }
    }
}
