//! Operations on terms that the verifier and search need, and that reading and stating a problem do not.

use super::store::Terms;
use super::term::{Head, Term};

impl<'a> Term<'a> {
    /// What is applied, under all applications. Any other term is its own.
    pub fn function(mut self) -> Term<'a> {
        while self.head == Head::Apply {
            self = self.args[1];
        }
        self
    }

    /// What its `function` is applied to, in order.
    pub fn arguments(self) -> Vec<Term<'a>> {
        let applications = self
            .spine(Head::Apply)
            .filter(|term| term.head == Head::Apply);
        let mut arguments: Vec<Term<'a>> = applications.map(|term| term.args[2]).collect();
        arguments.reverse();
        arguments
    }

    /// The sorts of the leading existential quantifiers, up to one that binds a sort or depends on one before it.
    pub fn independent_sorts(self) -> impl Iterator<Item = Term<'a>> {
        self.leading(Head::Exists)
            .take_while(|sort| sort.head != Head::Set && sort.loose == 0)
    }

    /// What is left at the end of the spine.
    pub fn tail(self, head: Head) -> Term<'a> {
        self.spine(head).last().unwrap_or(self)
    }
}

impl<'a> Terms<'a> {
    /// An equation or disequation with its sides swapped.
    pub fn flipped(&self, literal: Term<'a>) -> Option<Term<'a>> {
        let atom = literal.negated().unwrap_or(literal);
        let flipped = (atom.head == Head::Eq)
            .then(|| self.make(Head::Eq, &[atom.args[0], atom.args[2], atom.args[1]]))?;
        Some(if atom == literal {
            flipped
        } else {
            self.not(flipped)
        })
    }

    /// Replaces the free variables for which `value` has something.
    pub fn substitute(
        &self,
        term: Term<'a>,
        mut value: impl FnMut(Term<'a>) -> Option<Term<'a>>,
    ) -> Term<'a> {
        self.rebuild(term, |term, _| match term.head {
            _ if term.var_limit == 0 => Some(term),
            Head::Var(_) => value(term),
            _ => None,
        })
    }
}
