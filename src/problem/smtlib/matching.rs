//! `match`, read as `ite` over testers, with selectors for the variables. The first case that fits
//! counts.
//!
//! ```text
//! (match l ((nil 0) ((cons h t) h)))   is   (ite ((_ is nil) l) 0 (head l))
//! ```
//!
//! Vampire tries a case that fits anything last, wherever it stands. If that matters, the `match` is
//! refused.

use super::scope::Scope;
use super::shapes::expected;
use crate::diagnostic::Span;
use crate::kernel::Term;
use crate::problem::refusals::{Checked, error, type_error};
use crate::syntax::extension::Extension;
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
        // For each constructor, the value of the first case that fits it.
        let mut values = vec![None; datatype.constructors];
        // The sort of the first case, which the others must have too.
        let mut result = None;
        let mut has_catch_all = false;
        let mut has_own_case = vec![false; datatype.constructors];
        for case in cases.nonempty_list()? {
            let [pattern, body] = case.list()? else {
                return expected("a pattern and a term", case);
            };
            let (fit, value) = self.case(term, pattern, body)?;
            let sort = *result.get_or_insert(terms.sort_of(value));
            self.of_sort((value, body.span), sort)?;
            match fit {
                Fit::Constructor(at) => {
                    let is_first_own = !std::mem::replace(&mut has_own_case[at], true);
                    if *values[at].get_or_insert(value) != value && is_first_own {
                        let message = "SMT-LIB and Vampire disagree: \
                            an earlier case fits anything, but Vampire prefers this one";
                        return error(message, case.span);
                    }
                }
                Fit::Anything(_) if has_catch_all => {}
                Fit::Anything(var) => {
                    has_catch_all = true;
                    for (at, own) in values.iter_mut().enumerate() {
                        if own.is_none() {
                            *own = Some(self.instance(value, var, term, at, case.span)?);
                        }
                    }
                }
            }
        }
        let numbered = values.into_iter().enumerate();
        let complete: Option<Vec<_>> = numbered.map(|(at, value)| Some((at, value?))).collect();
        match complete.and_then(|cases| terms.by_constructor(term, cases)) {
            Some(conditional) => Ok(conditional),
            None => error("this `match` has no case for some constructor", cases.span),
        }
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
        let (head, names) = items.split_first().expect("the list is not empty");
        let constructor = head
            .symbol()
            .ok()
            .and_then(|name| self.constructor(name, sort));
        match constructor.map(|at| (at, self.terms.selections(matched, at))) {
            Some((at, fields)) if fields.len() == names.len() => {
                let is_bracketed = names.is_empty() && pattern.list().is_ok();
                self.note_if(is_bracketed, Extension::BracketsWithoutArguments);
                let mut bound = Vec::new();
                for (name, field) in names.iter().zip(fields) {
                    if !is_wildcard(name) {
                        bound.push((name.symbol()?, field));
                    }
                }
                let value = self.with(&bound, pattern.span, |scope| scope.term(body))?;
                Ok((Fit::Constructor(at), value))
            }
            None if matches!(pattern.kind, SexprKind::Atom(..)) => {
                self.under(&[(pattern.symbol()?, sort)], pattern.span, |scope, vars| {
                    Ok((Fit::Anything(vars.first().copied()), scope.term(body)?))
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
        let fields = terms.selections(matched, constructor);
        let whole = terms.constructed(terms.sort_of(matched), constructor, &fields);
        // The search for the variable takes time even where it makes no node.
        terms.spend(value.size as usize);
        self.expansion
            .check(terms, terms.replace(value, var, whole), at)
    }
}
