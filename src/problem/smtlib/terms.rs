//! Terms: binders, annotations and the script's own functions. A `let` is replaced by its body,
//! with the values put in.

use super::scope::{Meaning, Scope};
use super::shapes::{expected, unknown};
use crate::diagnostic::Span;
use crate::kernel::{Domain, Head, Part, SymbolId, Term, Terms};
use crate::limits::messages::LONGEST_SHOWN_TOKEN;
use crate::problem::interpreted::value;
use crate::problem::refusals::{Checked, error, type_error};
use crate::stack::deeper;
use crate::syntax::smtlib::{Atom, Sexpr, SexprKind};

/// A term, and where it is written.
pub(super) type Argument<'a> = (Term<'a>, Span);

/// The symbols after `:named`.
pub(super) fn names<'s>(attributes: &'s [Sexpr<'s>]) -> Checked<Vec<&'s Sexpr<'s>>> {
    let is_keyword = |item: &&Sexpr<'s>| matches!(item.kind, SexprKind::Atom(Atom::Keyword, _));
    let mut items = attributes.iter().peekable();
    let mut names = Vec::new();
    while let Some(keyword) = items.next() {
        match (keyword.kind, items.next_if(|value| !is_keyword(value))) {
            (SexprKind::Atom(Atom::Keyword, ":named"), name) => names.push(name.unwrap_or(keyword)),
            _ if is_keyword(&keyword) => {}
            _ => return expected("a keyword", keyword),
        }
    }
    Ok(names)
}

/// Notes what the sort parameters in `general`, which is under `binders` binders, are in `actual`.
fn infer<'a>(
    terms: &Terms<'a>,
    general: Term<'a>,
    binders: usize,
    actual: Term<'a>,
    sorts: &mut [Option<Term<'a>>],
) {
    match general.head {
        Head::Bound(index) => {
            sorts[binders - 1 - index as usize].get_or_insert(actual);
        }
        head if head == actual.head && general.loose > 0 => {
            terms.spend(general.args.len());
            for (&general, &actual) in general.args.iter().zip(actual.args) {
                deeper(|| infer(terms, general, binders, actual, sorts));
            }
        }
        _ => {}
    }
}

impl<'s, 'a> Scope<'_, 's, 'a> {
    /// The term, if it has this sort.
    pub fn of_sort(&self, (term, at): Argument<'a>, sort: Term<'a>) -> Checked<Term<'a>> {
        let found = self.terms.sort_of(term);
        if found == sort {
            return Ok(term);
        }
        let [sort, found] = [sort, found].map(|sort| self.terms.show_briefly(sort));
        type_error(&format!("expected {sort}, found {found}"), at)
    }

    /// Reads a term that must have this sort.
    pub fn check(&mut self, expr: &Sexpr<'s>, sort: Term<'a>) -> Checked<Term<'a>> {
        self.term(expr)
            .and_then(|term| self.of_sort((term, expr.span), sort))
    }

    /// Reads a term of any sort.
    pub fn term(&mut self, expr: &Sexpr<'s>) -> Checked<Term<'a>> {
        let term = deeper(|| match (expr.kind, expr.form()) {
            (SexprKind::Atom(kind @ (Atom::Numeral | Atom::Decimal), digits), _) => {
                let domain = if kind == Atom::Decimal || self.has_only_reals {
                    Domain::Real
                } else {
                    Domain::Int
                };
                Ok(self.terms.numeral(domain, value(digits, expr.span)?, None))
            }
            (SexprKind::Atom(Atom::Bits | Atom::String, literal), _) => {
                let start: String = literal.chars().take(LONGEST_SHOWN_TOKEN).collect();
                unknown("literal", &start, expr.span)
            }
            (_, Some(("let", [bindings, body]))) => self.local_definitions(bindings, body),
            (_, Some(("forall", [binders, body]))) => self.quantified(Head::Forall, binders, body),
            (_, Some(("exists", [binders, body]))) => self.quantified(Head::Exists, binders, body),
            (_, Some(("match", [matched, cases]))) => self.matching(matched, cases),
            (_, Some(("!", [inner, attributes @ ..]))) if !attributes.is_empty() => {
                self.annotated(inner, attributes)
            }
            (SexprKind::Atom(..), _) | (_, Some(("as" | "_", _))) => {
                self.application(expr, &[], None, expr.span)
            }
            (_, Some((word @ ("let" | "forall" | "exists" | "match" | "!"), _))) => {
                expected(&format!("the two parts of a `{word}`"), expr)
            }
            (SexprKind::List([function, args @ ..]), _) if !args.is_empty() => {
                self.application(function, args, None, expr.span)
            }
            _ => expected("a term", expr),
        })?;
        self.expansion.check(self.terms, term, expr.span)
    }

    /// The bindings of a `let` are parallel: all values are read before any name is bound.
    fn local_definitions(&mut self, bindings: &Sexpr<'s>, body: &Sexpr<'s>) -> Checked<Term<'a>> {
        let mut values = Vec::new();
        for binding in bindings.nonempty_list()? {
            let (name, value) = binding.binding()?;
            values.push((name, self.term(value)?));
        }
        self.with(&values, bindings.span, |scope| scope.term(body))
    }

    fn quantified(
        &mut self,
        quantifier: Head,
        binders: &Sexpr<'s>,
        body: &Sexpr<'s>,
    ) -> Checked<Term<'a>> {
        let sorts = self.sorted_names(binders.nonempty_list()?)?;
        let boolean = self.terms.constant(Head::Prop);
        self.under(&sorts, binders.span, |scope, vars| {
            let body = scope.check(body, boolean)?;
            let (sorts, body) = scope.terms.abstracted(vars, body);
            Ok(scope.terms.chain(quantifier, &sorts, body))
        })
    }

    /// Of all attributes only `:named` has a meaning. The name abbreviates the term from here on.
    fn annotated(&mut self, inner: &Sexpr<'s>, attributes: &'s [Sexpr<'s>]) -> Checked<Term<'a>> {
        let term = self.term(inner)?;
        for name in names(attributes)? {
            if term.var_limit > 0 {
                return error("a `:named` term must have no free variable", inner.span);
            }
            self.add(name, false, Meaning::Abbreviation(0, term))?;
        }
        Ok(term)
    }

    /// `result` is the sort that an `as` has given.
    fn application(
        &mut self,
        function: &Sexpr<'s>,
        args: &[Sexpr<'s>],
        result: Option<Term<'a>>,
        at: Span,
    ) -> Checked<Term<'a>> {
        if let (Some(("as", [inner, sort])), None) = (function.form(), result) {
            let sort = self.sort(sort)?;
            // Vampire also takes `(as (f x) sort)`.
            let (function, args) = match (inner.kind, inner.form()) {
                (_, Some(("_", _))) => (inner, args),
                (SexprKind::List([function, own @ ..]), _) if args.is_empty() => (function, own),
                _ => (inner, args),
            };
            return self
                .application(function, args, Some(sort), at)
                .and_then(|term| self.of_sort((term, at), sort));
        }
        let args = args
            .iter()
            .map(|arg| Ok((self.term(arg)?, arg.span)))
            .collect::<Checked<Vec<_>>>()?;
        if let Some(("_", [name, indices @ ..])) = function.form() {
            return self.indexed(name.symbol()?, indices, &args, at);
        }
        let name = function.symbol()?;
        let local = self
            .local(name)
            .map(|value| Meaning::Abbreviation(0, value));
        match local.or(self.globals.get(&(name, false)).copied()) {
            Some(Meaning::Abbreviation(_, value)) if args.is_empty() => Ok(value),
            Some(Meaning::Abbreviation(..)) => type_error(&format!("{name} takes no argument"), at),
            Some(Meaning::Symbol(symbol)) => self.applied(symbol, &args, result, at),
            None => self.operator(name, &args, at),
        }
    }

    /// Applies a symbol. If it is polymorphic, its sort arguments are inferred from the sorts of
    /// `args` and from `result`.
    pub fn applied(
        &self,
        symbol: SymbolId,
        args: &[Argument<'a>],
        result: Option<Term<'a>>,
        at: Span,
    ) -> Checked<Term<'a>> {
        let terms = self.terms;
        let declared = terms.symbol(symbol);
        let mut sorts = vec![None; declared.sort_arity()];
        let name = &declared.name;
        let sort_count = sorts.len();
        if declared.params.len() != sort_count + args.len() {
            return type_error(
                &format!(
                    "{name} takes {} arguments",
                    declared.params.len() - sort_count
                ),
                at,
            );
        }
        let actual = args
            .iter()
            .map(|&(arg, _)| terms.sort_of(arg))
            .chain(result);
        let general = declared.params[sort_count..]
            .iter()
            .chain([&declared.result]);
        for (position, (&general, actual)) in (sort_count..).zip(general.zip(actual)) {
            infer(terms, general, position, actual, &mut sorts);
        }
        let Some(mut checked) = sorts.into_iter().collect::<Option<Vec<_>>>() else {
            return type_error(
                &format!(
                    "the sorts of {name} cannot be told from its arguments: see to those, or use `as`"
                ),
                at,
            );
        };
        for (&arg, &param) in args.iter().zip(&declared.params[sort_count..]) {
            checked.push(self.of_sort(arg, terms.instantiate(param, &checked))?);
        }
        Ok(terms.make(Head::Symbol(symbol), &checked))
    }

    /// The position of the constructor of this name, if `sort` has one.
    pub fn constructor(&self, name: &str, sort: Term<'a>) -> Option<usize> {
        let &Meaning::Symbol(symbol) = self.globals.get(&(name, false))? else {
            return None;
        };
        match self.terms.symbol(symbol).interpretation.data()? {
            (datatype, Part::Constructor(at)) if self.terms.datatype(sort) == Some(datatype) => {
                Some(at)
            }
            _ => None,
        }
    }
}
