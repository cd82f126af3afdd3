//! A prover's own symbols, where it prints them in the place of TPTP's syntax. All but `$answer` are Vampire's.

use super::state::{Typing, Unchecked};
use crate::dialect::applicative::{APPLY, CHOICE, LAMBDA, connective, de_bruijn_index};
use crate::dialect::symbols::ANSWER;
use crate::dialect::theories::{
    DIVIDES, MATCH, TUPLE_SORT, is_tuple_constructor, is_tuple_projection, marks_definition,
};
use crate::kernel::{Head, Term};
use crate::problem::functions::{Call, defined};
use crate::problem::reader::{Closing, Reader};
use crate::problem::refusals::Checked;
use crate::stack::deeper;
use crate::syntax::ast::{Chain, Expr, ExprKind};
use crate::syntax::declaration::{Declaration, Kind};
use rustc_hash::FxHashMap;

/// The selectors that Vampire declares for its tuples, each with the position of its component.
pub(super) fn projections<'s>(declarations: &Unchecked<'s>) -> FxHashMap<&'s str, usize> {
    let position =
        |declaration: &Declaration<'s>| match (&declaration.params[..], declaration.result.kind) {
            (
                [
                    Expr {
                        kind: ExprKind::Apply(TUPLE_SORT, _),
                        ..
                    },
                ],
                ExprKind::Variable(result),
            ) => declaration
                .sort_vars
                .iter()
                .position(|binder| binder.name == result),
            _ => None,
        };
    let candidates = declarations
        .iter()
        .filter(|(key, _)| is_tuple_projection(key.0));
    candidates
        .filter_map(|(key, declarations)| Some((key.0, position(declarations.first()?)?)))
        .collect()
}

impl<'s, 'a> Typing<'_, 's, 'a> {
    /// None if the expression is not one of them.
    #[inline]
    pub(super) fn internal(
        &mut self,
        expr: &Expr<'s>,
        expected: Option<Term<'a>>,
    ) -> Checked<Option<Term<'a>>> {
        match expr.kind {
            ExprKind::Apply(MATCH, [matched, cases @ ..])
                if !cases.is_empty() && cases.len() % 2 == 0 =>
            {
                deeper(|| self.matching(matched, cases, expected)).map(Some)
            }
            ExprKind::Apply(name, args) if marks_definition(name) => {
                self.needs_problem |= self.problem.constants.is_empty();
                deeper(|| self.defined_function(expr, name, args))
            }
            ExprKind::Apply(ANSWER, [_]) if !self.is_input => Ok(Some(self.terms.falsum())),
            ExprKind::Apply(DIVIDES, [divisor, dividend]) => {
                deeper(|| self.divides(divisor, dividend)).map(Some)
            }
            ExprKind::Apply(name, args)
                if self.is_thf && !self.problem.constants.contains_key(&(name, false)) =>
            {
                deeper(|| self.applicative(expr, (name, args), expected))
            }
            ExprKind::Chain(
                Chain::Apply,
                [
                    Expr {
                        kind: ExprKind::Apply(CHOICE, []),
                        ..
                    },
                    args @ ..,
                ],
            ) if !self.problem.constants.contains_key(&(CHOICE, false)) => {
                deeper(|| defined(self, expr, ("@@+", args), expected))
            }
            ExprKind::Apply(name, args) if !self.projections.is_empty() => {
                deeper(|| self.tuple(name, args))
            }
            _ => Ok(None),
        }
    }

    /// It prints THF like this if it has found nothing higher-order in the problem.
    fn applicative(
        &mut self,
        expr: &Expr<'s>,
        (name, args): Call<'s>,
        expected: Option<Term<'a>>,
    ) -> Checked<Option<Term<'a>>> {
        let terms = self.terms;
        let spelling = match (name, args) {
            (APPLY, [domain, codomain, function, argument]) => {
                let sorts = [self.sort(domain)?, self.sort(codomain)?];
                let (value, argument) = (
                    self.check(function, terms.make(Head::Arrow, &sorts))?,
                    self.check(argument, sorts[0])?,
                );
                let is_redex = matches!(
                    function.kind,
                    ExprKind::Apply(LAMBDA, _) | ExprKind::Quantified(..)
                );
                return Ok(Some(if is_redex {
                    terms.applied(value, &[argument])
                } else {
                    terms.contracted(value, &[argument])
                }));
            }
            (LAMBDA, [domain, codomain, body]) => {
                let (domain, codomain) = (self.sort(domain)?, self.sort(codomain)?);
                let var = self.bind("", domain, Closing::AtOnce);
                self.lambdas.push(var);
                let body = self.check(body, codomain)?;
                self.lambdas.pop();
                self.unbind(1);
                return Ok(Some(terms.lambda(&[var], body)));
            }
            (_, [_]) if de_bruijn_index(name).is_some() => {
                return Ok(de_bruijn_index(name)
                    .and_then(|index| self.lambdas.iter().rev().nth(index).copied()));
            }
            _ => match connective(name, args.len()) {
                Some(spelling) => spelling,
                None => return Ok(None),
            },
        };
        defined(self, expr, (spelling, args), expected)
    }

    /// `'Tuple'(A,B)`, `proj1(A,B,t)`, and `tuple0(A,B,a,b)`, which it does not declare.
    fn tuple(&mut self, name: &'s str, args: &[Expr<'s>]) -> Checked<Option<Term<'a>>> {
        let (terms, position) = (self.terms, self.projections.get(name).copied());
        let (sorts, values) = args.split_at(match position {
            _ if self
                .problem
                .constants
                .contains_key(&(name, name == TUPLE_SORT)) =>
            {
                return Ok(None);
            }
            _ if name == TUPLE_SORT => args.len(),
            Some(position) if position + 1 < args.len() => args.len() - 1,
            None if is_tuple_constructor(name)
                && !self.has_type((name, args.len(), Kind::Function)) =>
            {
                args.len() / 2
            }
            _ => return Ok(None),
        });
        let sorts = sorts
            .iter()
            .map(|sort| self.sort(sort))
            .collect::<Checked<Vec<_>>>()?;
        Ok(Some(match position {
            _ if name == TUPLE_SORT => terms.tuple_sort(&sorts),
            Some(position) => terms.selected(
                self.check(&values[0], terms.tuple_sort(&sorts))?,
                0,
                position,
            ),
            None if sorts.len() != values.len() => return Ok(None),
            None => terms.tuple(
                &values
                    .iter()
                    .zip(sorts)
                    .map(|(value, sort)| self.check(value, sort))
                    .collect::<Checked<Vec<_>>>()?,
            ),
        }))
    }
}
