//! A prover's own symbols, where it prints them in the place of TPTP's syntax. [`crate::dialect`]
//! lists them.

use super::state::Typing;
use crate::dialect::applicative::{APPLY, CHOICE, LAMBDA, connective, de_bruijn_index};
use crate::dialect::symbols::ANSWER;
use crate::dialect::theories::{
    DIVIDES, MATCH, TUPLE_SORT, is_tuple_constructor, marks_definition,
};
use crate::kernel::{Head, Term};
use crate::problem::functions::{Call, defined};
use crate::problem::reader::{Closing, Reader};
use crate::problem::refusals::Checked;
use crate::stack::deeper;
use crate::syntax::ast::{Chain, Expr, ExprKind};
use crate::syntax::declaration::Kind;

impl<'s, 'a> Typing<'_, 's, 'a> {
    /// Reads an expression that has a prover's own symbol at its root. None if it has not.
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
            ExprKind::Apply(name, args) if self.is_thf && !self.problem_has(name) => {
                deeper(|| self.applicative(expr, (name, args), expected))
            }
            ExprKind::Chain(Chain::Apply, [function, args @ ..])
                if matches!(function.kind, ExprKind::Apply(CHOICE, []))
                    && !self.problem_has(CHOICE) =>
            {
                deeper(|| defined(self, expr, ("@@+", args), expected))
            }
            ExprKind::Apply(name, args) if !self.projections.is_empty() => {
                deeper(|| self.tuple_symbol(name, args))
            }
            _ => Ok(None),
        }
    }

    /// Vampire's [first-order notation for THF](crate::dialect::applicative).
    fn applicative(
        &mut self,
        expr: &Expr<'s>,
        (name, args): Call<'s>,
        expected: Option<Term<'a>>,
    ) -> Checked<Option<Term<'a>>> {
        if let Some(spelling) = connective(name, args.len()) {
            return defined(self, expr, (spelling, args), expected);
        }
        match (name, args) {
            (APPLY, [domain, codomain, function, argument]) => {
                let sorts = [self.sort(domain)?, self.sort(codomain)?];
                self.applicative_call(sorts, function, argument).map(Some)
            }
            (LAMBDA, [domain, codomain, body]) => {
                let sorts = [self.sort(domain)?, self.sort(codomain)?];
                self.applicative_lambda(sorts, body).map(Some)
            }
            (_, [_sort]) => {
                let var =
                    de_bruijn_index(name).and_then(|index| self.lambdas.iter().nth_back(index));
                Ok(var.copied())
            }
            _ => Ok(None),
        }
    }

    /// `vAPP`, after its two sorts have been read.
    fn applicative_call(
        &mut self,
        [domain, codomain]: [Term<'a>; 2],
        function: &Expr<'s>,
        argument: &Expr<'s>,
    ) -> Checked<Term<'a>> {
        let terms = self.terms;
        let is_redex = matches!(
            function.kind,
            ExprKind::Apply(LAMBDA, _) | ExprKind::Quantified(..)
        );
        let function = self.check(function, terms.make(Head::Arrow, &[domain, codomain]))?;
        let argument = self.check(argument, domain)?;
        // A redex that is printed stays one, since a later step reduces it.
        if is_redex {
            Ok(terms.applied(function, &[argument]))
        } else {
            Ok(terms.contracted(function, &[argument]))
        }
    }

    /// `vLAM`, after its two sorts have been read. Its variable has no name.
    fn applicative_lambda(
        &mut self,
        [domain, codomain]: [Term<'a>; 2],
        body: &Expr<'s>,
    ) -> Checked<Term<'a>> {
        let var = self.bind("", domain, Closing::AtOnce);
        self.lambdas.push(var);
        let body = self.check(body, codomain)?;
        self.lambdas.pop();
        self.unbind(1);
        Ok(self.terms.lambda(&[var], body))
    }

    /// `'Tuple'(A,B)`, `proj1(A,B,t)`, and `tuple0(A,B,a,b)`, which Vampire does not declare.
    fn tuple_symbol(&mut self, name: &'s str, args: &[Expr<'s>]) -> Checked<Option<Term<'a>>> {
        let is_sort = name == TUPLE_SORT;
        if self.problem.constants.contains_key(&(name, is_sort)) {
            return Ok(None);
        }
        if is_sort {
            let sorts = self.component_sorts(args)?;
            return Ok(Some(self.terms.tuple_sort(&sorts)));
        }
        if let Some(&position) = self.projections.get(name) {
            return self.projection(position, args);
        }
        if is_tuple_constructor(name) && !self.has_type((name, args.len(), Kind::Function)) {
            return self.tuple(args);
        }
        Ok(None)
    }

    /// The arguments are the sorts of the components, then the tuple.
    fn projection(&mut self, position: usize, args: &[Expr<'s>]) -> Checked<Option<Term<'a>>> {
        const ONLY_CONSTRUCTOR: usize = 0;
        match args {
            [sorts @ .., tuple] if position < sorts.len() => {
                let sorts = self.component_sorts(sorts)?;
                let tuple = self.check(tuple, self.terms.tuple_sort(&sorts))?;
                Ok(Some(self.terms.selected(tuple, ONLY_CONSTRUCTOR, position)))
            }
            _ => Ok(None),
        }
    }

    /// The arguments are the sorts of the components, then the components.
    fn tuple(&mut self, args: &[Expr<'s>]) -> Checked<Option<Term<'a>>> {
        let (sorts, values) = args.split_at(args.len() / 2);
        let sorts = self.component_sorts(sorts)?;
        if sorts.len() != values.len() {
            return Ok(None);
        }
        let mut components = Vec::new();
        for (value, sort) in values.iter().zip(sorts) {
            components.push(self.check(value, sort)?);
        }
        Ok(Some(self.terms.tuple(&components)))
    }

    fn component_sorts(&mut self, sorts: &[Expr<'s>]) -> Checked<Vec<Term<'a>>> {
        sorts.iter().map(|sort| self.sort(sort)).collect()
    }
}
