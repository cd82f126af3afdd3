//! Sorts, and the commands that declare or define one.

use super::scope::{Meaning, Scope};
use super::shapes::{expected, unknown};
use crate::diagnostic::Span;
use crate::kernel::{ArraySymbol, Domain, Head, Interpretation, SymbolId, Term};
use crate::limits::reading::MOST_VARS;
use crate::problem::refusals::{Checked, type_error};
use crate::stack::deeper;
use crate::syntax::extension::Extension;
use crate::syntax::smtlib::{Sexpr, SexprKind};

impl<'s, 'a> Scope<'_, 's, 'a> {
    pub fn sort(&mut self, expr: &Sexpr<'s>) -> Checked<Term<'a>> {
        let (name, args) = match expr.kind {
            SexprKind::List([indexed, name, ..]) if indexed.word() == Some("_") => {
                return unknown("indexed sort", name.symbol()?, expr.span);
            }
            SexprKind::List([name, args @ ..]) => {
                self.note_if(args.is_empty(), Extension::BracketsWithoutArguments);
                (self.name(name)?, args)
            }
            SexprKind::List([]) => return expected("a sort", expr),
            SexprKind::Atom(..) => (self.name(expr)?, &[][..]),
        };
        let terms = self.terms;
        let args = deeper(|| {
            args.iter()
                .map(|arg| self.sort(arg))
                .collect::<Checked<Vec<_>>>()
        })?;
        let parameter = self
            .local(name)
            .filter(|&value| terms.sort_of(value).head == Head::Set);
        let meaning = match (parameter, self.globals.get(&(name, true))) {
            (Some(parameter), _) => Meaning::Abbreviation(0, parameter),
            (None, Some(&declared)) => declared,
            (None, None) => self.theory_sort(name, expr.span)?,
        };
        let sort = match meaning {
            Meaning::Symbol(symbol) if terms.symbol(symbol).params.len() == args.len() => {
                terms.make(Head::Symbol(symbol), &args)
            }
            Meaning::Abbreviation(arity, body) if arity == args.len() => {
                terms.instantiate(body, &args)
            }
            _ => {
                return type_error(
                    &format!("the sort {name} does not take {} arguments", args.len()),
                    expr.span,
                );
            }
        };
        self.expansion.check(terms, sort, expr.span)
    }

    fn theory_sort(&mut self, name: &'s str, at: Span) -> Checked<Meaning<'a>> {
        let terms = self.terms;
        let meaning = match name {
            "Bool" => Meaning::Abbreviation(0, terms.constant(Head::Prop)),
            "Int" => Meaning::Abbreviation(0, terms.numbers(Domain::Int)),
            "Real" => Meaning::Abbreviation(0, terms.numbers(Domain::Real)),
            "Array" => Meaning::Symbol(terms.array_symbol(ArraySymbol::Sort)),
            _ => return unknown("sort", name, at),
        };
        self.use_in_theory(name, true);
        Ok(meaning)
    }

    /// `((name sort) …)`.
    pub fn sorted_names(&mut self, list: &[Sexpr<'s>]) -> Checked<Vec<(&'s str, Term<'a>)>> {
        list.iter()
            .map(|item| {
                item.binding()
                    .and_then(|(name, sort)| Ok((name, self.sort(sort)?)))
            })
            .collect()
    }

    pub fn sort_parameters(&self, names: &[Sexpr<'s>]) -> Checked<Vec<(&'s str, Term<'a>)>> {
        names
            .iter()
            .map(|name| Ok((name.symbol()?, self.terms.constant(Head::Set))))
            .collect()
    }

    pub fn declare_sort(
        &mut self,
        name: &Sexpr<'s>,
        arity: usize,
        interpretation: Interpretation,
    ) -> Checked<SymbolId> {
        let set = self.terms.constant(Head::Set);
        self.declare(name, vec![set; arity], set, interpretation)
    }

    pub fn define_sort(
        &mut self,
        name: &Sexpr<'s>,
        params: &Sexpr<'s>,
        body: &Sexpr<'s>,
    ) -> Checked<()> {
        let names = self.sort_parameters(params.list()?)?;
        let sort = self.under(&names, params.span, |scope, vars| {
            Ok(scope.terms.abstracted(vars, scope.sort(body)?).1)
        })?;
        self.keep_closed(sort, body.span)?;
        self.add(name, true, Meaning::Abbreviation(names.len(), sort))
    }
}

pub(super) fn arity(expr: &Sexpr<'_>) -> Checked<usize> {
    let arity = expr.numeral::<usize>();
    arity.filter(|&arity| arity <= MOST_VARS).map_or_else(
        || expected(&format!("a number of parameters, up to {MOST_VARS}"), expr),
        Ok,
    )
}
