//! `match`, read as `ite` over testers, with selectors for the variables. The first case that fits
//! counts.

use super::scope::Scope;
use super::shapes::expected;
use crate::diagnostic::Span;
use crate::kernel::Term;
use crate::problem::refusals::{Checked, error, type_error};
use crate::syntax::smtlib::{Sexpr, SexprKind};

/// What a pattern fits.
enum Fit<'a> {
    /// The constructor at this position.
    Constructor(usize),
    /// Anything, which this variable stands for unless the pattern is `_`.
    Anything(Option<Term<'a>>),
}

/// It binds nothing. Between bars it is a name like any other.
fn is_wildcard(pattern: &Sexpr<'_>) -> bool {
    pattern.word() == Some("_")
}

impl<'s, 'a> Scope<'_, 's, 'a> {
    /// `(match matched cases)`. Each constructor needs a case.
    pub fn matching(&mut self, matched: &Sexpr<'s>, cases: &Sexpr<'s>) -> Checked<Term<'a>> {
        let terms = self.terms;
        let term = self.term(matched)?;
        let Some(datatype) = terms.datatype(terms.sort_of(term)) else {
            return type_error("only a term of a datatype can be matched", matched.span);
        };
        let mut values = vec![None; datatype.constructors];
        let mut result = None;
        let mut has_catch_all = false;
        for case in cases.nonempty_list()? {
            let [pattern, body] = case.list()? else {
                return expected("a pattern and a term", case);
            };
            let (fit, value) = self.case(term, pattern, body)?;
            self.of_sort(
                (value, body.span),
                *result.get_or_insert(terms.sort_of(value)),
            )?;
            match fit {
                Fit::Constructor(at) => {
                    values[at].get_or_insert(value);
                }
                Fit::Anything(_) if has_catch_all => {}
                Fit::Anything(var) => {
                    has_catch_all = true;
                    for (at, missing) in values
                        .iter_mut()
                        .enumerate()
                        .filter(|(_, own)| own.is_none())
                    {
                        *missing = Some(self.instance(value, var, term, at, case.span)?);
                    }
                }
            }
        }
        let complete = values
            .into_iter()
            .enumerate()
            .map(|(at, value)| Some((at, value?)))
            .collect::<Option<_>>();
        complete
            .and_then(|cases| terms.by_constructor(term, cases))
            .map_or_else(
                || error("this `match` has no case for some constructor", cases.span),
                Ok,
            )
    }

    /// What the pattern fits, and the value of the body.
    fn case(
        &mut self,
        matched: Term<'a>,
        pattern: &Sexpr<'s>,
        body: &Sexpr<'s>,
    ) -> Checked<(Fit<'a>, Term<'a>)> {
        if is_wildcard(pattern) {
            return Ok((Fit::Anything(None), self.term(body)?));
        }
        let sort = self.terms.sort_of(matched);
        let items = pattern.atom_or_items()?;
        let constructor = items[0]
            .symbol()
            .ok()
            .and_then(|name| self.constructor(name, sort));
        match constructor.map(|at| (at, self.terms.selections(matched, at))) {
            Some((at, fields)) if fields.len() + 1 == items.len() => {
                let named = items[1..]
                    .iter()
                    .zip(fields)
                    .filter(|(name, _)| !is_wildcard(name));
                let bound = named
                    .map(|(name, field)| Ok((name.symbol()?, field)))
                    .collect::<Checked<Vec<_>>>()?;
                Ok((
                    Fit::Constructor(at),
                    self.with(&bound, pattern.span, |scope| scope.term(body))?,
                ))
            }
            None if matches!(pattern.kind, SexprKind::Atom(..)) => {
                self.under(&[(pattern.symbol()?, sort)], pattern.span, |scope, vars| {
                    Ok((Fit::Anything(Some(vars[0])), scope.term(body)?))
                })
            }
            _ => type_error(
                "expected a variable, or a constructor of the matched sort with a variable for each field",
                pattern.span,
            ),
        }
    }

    /// The value of a case that fits anything, where `matched` has this constructor.
    fn instance(
        &mut self,
        value: Term<'a>,
        var: Option<Term<'a>>,
        matched: Term<'a>,
        constructor: usize,
        at: Span,
    ) -> Checked<Term<'a>> {
        let Some(var) = var else { return Ok(value) };
        let terms = self.terms;
        let whole = terms.constructed(
            terms.sort_of(matched),
            constructor,
            &terms.selections(matched, constructor),
        );
        // The search for the variable takes time even where it makes no node.
        terms.spend(value.size as usize);
        self.expansion
            .check(terms, terms.replace(value, var, whole), at)
    }
}
