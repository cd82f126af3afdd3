//! Makes functions, applications and conditional terms. None of the given terms may have a loose
//! index.

use super::interpretation::Interpretation;
use super::store::Terms;
use super::term::{Head, Term};

impl<'a> Terms<'a> {
    /// The function of `vars`, none of which is a sort.
    pub fn lambda(&self, vars: &[Term<'a>], body: Term<'a>) -> Term<'a> {
        let (_, mut function) = self.abstracted(vars, body);
        let mut sort = self.sort_of(body);
        for var in vars.iter().rev() {
            sort = self.make(Head::Arrow, &[var.var_sort(), sort]);
            function = self.make(Head::Lambda, &[sort, function]);
        }
        function
    }

    /// The sort of the predicates on `sort`.
    pub fn predicates(&self, sort: Term<'a>) -> Term<'a> {
        self.make(Head::Arrow, &[sort, self.constant(Head::Prop)])
    }

    /// `function @ arguments…`. The sort of `function` must have an arrow for each argument.
    pub fn applied(&self, function: Term<'a>, arguments: &[Term<'a>]) -> Term<'a> {
        arguments.iter().fold(function, |function, &argument| {
            self.make(Head::Apply, &[self.sort_of(function), function, argument])
        })
    }

    /// Like `applied`, with a step of β for each λ at the root of `function`.
    pub fn contracted(&self, function: Term<'a>, arguments: &[Term<'a>]) -> Term<'a> {
        let lambdas = function.leading(Head::Lambda).take(arguments.len()).count();
        let (substituted, rest) = arguments.split_at(lambdas);
        self.applied(self.open(function, substituted), rest)
    }

    fn conditional(&self, condition: Term<'a>, then: Term<'a>, otherwise: Term<'a>) -> Term<'a> {
        let symbol = self.intern(Interpretation::Conditional, || {
            // `(s: $tType, $o, s, s): s`. The index of `s` grows with each parameter.
            let params = [Head::Set, Head::Prop, Head::Bound(1), Head::Bound(2)]
                .map(|head| self.constant(head));
            let result = self.constant(Head::Bound(3));
            ("$ite".to_owned(), params.to_vec(), result)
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

    /// `$ite` for terms. For formulas it is spelt with connectives, as in `by_cases`.
    pub fn if_then_else(
        &self,
        condition: Term<'a>,
        then: Term<'a>,
        otherwise: Term<'a>,
    ) -> Term<'a> {
        if self.sort_of(then).head == Head::Prop {
            self.by_cases(condition, then, otherwise)
        } else {
            self.conditional(condition, then, otherwise)
        }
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
