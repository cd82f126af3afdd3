//! Makes functions, applications and conditional terms. None of the given terms may have a loose index.

use super::interpretation::Interpretation;
use super::store::Terms;
use super::term::{Head, Term};

impl<'a> Terms<'a> {
    /// The function of `vars`, none of which is a sort.
    pub fn lambda(&self, vars: &[Term<'a>], body: Term<'a>) -> Term<'a> {
        let innermost = (self.abstracted(vars, body).1, self.sort_of(body));
        let wrap = |(body, sort): (Term<'a>, Term<'a>), var: &Term<'a>| {
            let arrow = self.make(Head::Arrow, &[var.args[0], sort]);
            (self.make(Head::Lambda, &[arrow, body]), arrow)
        };
        vars.iter().rfold(innermost, wrap).0
    }

    /// The sort of the predicates on `sort`.
    pub fn predicates(&self, sort: Term<'a>) -> Term<'a> {
        self.make(Head::Arrow, &[sort, self.constant(Head::Prop)])
    }

    /// The sort of `function` must have an arrow for each argument.
    pub fn applied(&self, function: Term<'a>, arguments: &[Term<'a>]) -> Term<'a> {
        arguments.iter().fold(function, |function, &argument| {
            self.make(Head::Apply, &[self.sort_of(function), function, argument])
        })
    }

    /// The same, but a λ takes its argument at once.
    pub fn contracted(&self, function: Term<'a>, arguments: &[Term<'a>]) -> Term<'a> {
        let taken = function.leading(Head::Lambda).take(arguments.len()).count();
        self.applied(
            self.open(function, &arguments[..taken]),
            &arguments[taken..],
        )
    }

    fn conditional(&self, condition: Term<'a>, then: Term<'a>, otherwise: Term<'a>) -> Term<'a> {
        let symbol = self.intern(Interpretation::Conditional, || {
            let heads = [Head::Set, Head::Prop, Head::Bound(1), Head::Bound(2)];
            (
                "$ite".to_owned(),
                heads.map(|head| self.constant(head)).to_vec(),
                self.constant(Head::Bound(3)),
            )
        });
        self.make(
            Head::Symbol(symbol),
            &[self.sort_of(then), condition, then, otherwise],
        )
    }

    /// An equation, or for formulas an equivalence.
    pub fn same(&self, left: Term<'a>, right: Term<'a>) -> Term<'a> {
        if self.sort_of(left).head == Head::Prop {
            self.make(Head::Iff, &[left, right])
        } else {
            self.equation(left, right)
        }
    }

    /// `$ite`, or for formulas what that says.
    pub fn if_then_else(
        &self,
        condition: Term<'a>,
        then: Term<'a>,
        otherwise: Term<'a>,
    ) -> Term<'a> {
        let build = if self.sort_of(then).head == Head::Prop {
            Self::by_cases
        } else {
            Self::conditional
        };
        build(self, condition, then, otherwise)
    }

    /// `(condition => then) & (~condition => otherwise)`.
    pub(super) fn by_cases(
        &self,
        condition: Term<'a>,
        then: Term<'a>,
        otherwise: Term<'a>,
    ) -> Term<'a> {
        self.make(
            Head::And,
            &[
                self.imp(condition, then),
                self.imp(self.not(condition), otherwise),
            ],
        )
    }
}
