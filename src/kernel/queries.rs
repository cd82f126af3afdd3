//! Operations on terms that the verifier and messages need, and that reading and stating a problem
//! do not.

use super::store::Terms;
use super::term::{Head, Term};

impl<'a> Term<'a> {
    /// `f`, of `f @ a @ b`. A term that is no application is its own function.
    pub fn function(mut self) -> Term<'a> {
        while let (Head::Apply, &[_, function, _]) = (self.head, self.args) {
            self = function;
        }
        self
    }

    /// `[a, b]`, of `f @ a @ b`.
    pub fn arguments(mut self) -> Vec<Term<'a>> {
        let mut arguments = Vec::new();
        while let (Head::Apply, &[_, function, argument]) = (self.head, self.args) {
            arguments.push(argument);
            self = function;
        }
        arguments.reverse();
        arguments
    }

    /// The sorts of the leading existential quantifiers, up to one that binds a sort or depends on
    /// one before it.
    pub fn independent_sorts(self) -> impl Iterator<Item = Term<'a>> {
        self.leading(Head::Exists)
            .take_while(|sort| sort.head != Head::Set && sort.loose == 0)
    }
}

impl<'a> Terms<'a> {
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
