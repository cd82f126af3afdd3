//! Sorts, and the commands that declare or define one.

use super::scope::{Meaning, Scope};
use super::shapes::{expected, unknown};
use crate::kernel::{ArraySymbol, Domain, Head, Interpretation, SymbolId, Term};
use crate::limits::reading::MOST_VARS;
use crate::problem::refusals::{Checked, type_error};
use crate::stack::deeper;
use crate::syntax::smtlib::{Atom, Sexpr, SexprKind};

impl<'s, 'a> Scope<'_, 's, 'a> {
    pub fn sort(&mut self, expr: &Sexpr<'s>) -> Checked<Term<'a>> {
        let (name, args) = match expr.kind {
            SexprKind::List([indexed, name, ..]) if indexed.word() == Some("_") => {
                return unknown("indexed sort", name.symbol()?, expr.span);
            }
            SexprKind::List([name, args @ ..]) if !args.is_empty() => (name.symbol()?, args),
            SexprKind::List(_) => return expected("a sort", expr),
            SexprKind::Atom(..) => (expr.symbol()?, &[][..]),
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
        let meaning = match (parameter, name) {
            (Some(parameter), _) => Meaning::Abbreviation(0, parameter),
            (_, "Bool") => Meaning::Abbreviation(0, terms.constant(Head::Prop)),
            (_, "Int") => Meaning::Abbreviation(0, terms.numbers(Domain::Int)),
            (_, "Real") => Meaning::Abbreviation(0, terms.numbers(Domain::Real)),
            (_, "Array") => Meaning::Symbol(terms.array_symbol(ArraySymbol::Sort)),
            _ => self
                .globals
                .get(&(name, true))
                .copied()
                .map_or_else(|| unknown("sort", name, expr.span), Ok)?,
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
        self.expansion.keep(self.terms, sort, body.span)?;
        self.add(name, true, Meaning::Abbreviation(names.len(), sort))
    }
}

pub(super) fn arity(expr: &Sexpr<'_>) -> Checked<usize> {
    let arity = if let SexprKind::Atom(Atom::Numeral, digits) = expr.kind {
        digits.parse().ok()
    } else {
        None
    };
    arity.filter(|&arity| arity <= MOST_VARS).map_or_else(
        || expected(&format!("a number of parameters, up to {MOST_VARS}"), expr),
        Ok,
    )
}
