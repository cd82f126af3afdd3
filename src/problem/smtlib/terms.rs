//! Terms: binders and the script's own functions. A `let` is replaced by its body, with the values
//! put in.

use super::scope::{Meaning, Scope};
use super::shapes::{expected, unknown};
use super::theories::Theories;
use crate::diagnostic::Span;
use crate::kernel::{Domain, Head, Operator, Part, SymbolId, Term, Terms};
use crate::limits::messages::LONGEST_SHOWN_TOKEN;
use crate::problem::interpreted::value;
use crate::problem::refusals::{Checked, error, type_error};
use crate::stack::deeper;
use crate::syntax::extension::Extension;
use crate::syntax::smtlib::{Atom, Sexpr, SexprKind};

/// A term, and where it is written.
pub(super) type Argument<'a> = (Term<'a>, Span);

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

    /// Like `of_sort`, but an integer stands for a real where one is needed.
    pub fn converted(&self, (term, at): Argument<'a>, sort: Term<'a>) -> Checked<Term<'a>> {
        let terms = self.terms;
        let domains = [terms.sort_of(term), sort].map(|sort| terms.domain(sort));
        if domains != [Some(Domain::Int), Some(Domain::Real)] {
            return self.of_sort((term, at), sort);
        }
        self.note_if(!self.theories.converts_integers, Extension::IntegersAsReals);
        Ok(terms.operate(Domain::Int, Operator::ToReal, &[term]))
    }

    /// Reads a term that must be Boolean.
    pub fn formula(&mut self, expr: &Sexpr<'s>) -> Checked<Term<'a>> {
        let term = self.term(expr)?;
        self.of_sort((term, expr.span), self.terms.constant(Head::Prop))
    }

    /// Reads a term of any sort.
    pub fn term(&mut self, expr: &Sexpr<'s>) -> Checked<Term<'a>> {
        let term = deeper(|| match (expr.kind, expr.form()) {
            (SexprKind::Atom(kind @ (Atom::Numeral | Atom::Decimal), digits), _) => {
                self.number(kind, digits, expr.span)
            }
            (SexprKind::Atom(Atom::Opaque, text), _) => {
                let start: String = text.chars().take(LONGEST_SHOWN_TOKEN).collect();
                error(format!("syntax error: unexpected `{start}`"), expr.span)
            }
            (SexprKind::Atom(Atom::Bits | Atom::String, literal), _) => {
                let start: String = literal.chars().take(LONGEST_SHOWN_TOKEN).collect();
                unknown("literal", &start, expr.span)
            }
            (_, Some(("let", [bindings, body]))) => self.local_definitions(bindings, body),
            (_, Some(("forall", [binders, body]))) => self.quantifier(Head::Forall, binders, body),
            (_, Some(("exists", [binders, body]))) => self.quantifier(Head::Exists, binders, body),
            (_, Some(("match", [matched, cases]))) => self.matching(matched, cases),
            (_, Some(("!", [inner, attributes @ ..]))) => self.annotated(inner, attributes),
            (SexprKind::Atom(..), _) | (_, Some(("as" | "_", _))) => {
                self.application(expr, &[], None, expr.span)
            }
            (_, Some((word @ ("let" | "forall" | "exists" | "match" | "!"), _))) => {
                expected(&format!("the two parts of a `{word}`"), expr)
            }
            (SexprKind::List([function, args @ ..]), _) => {
                self.note_if(args.is_empty(), Extension::BracketsWithoutArguments);
                self.application(function, args, None, expr.span)
            }
            _ => expected("a term", expr),
        })?;
        self.expansion.check(self.terms, term, expr.span)
    }

    fn number(&self, kind: Atom, digits: &'s str, at: Span) -> Checked<Term<'a>> {
        if self.local(digits).is_some() || self.globals.contains_key(&(digits, false)) {
            let message = format!(
                "SMT-LIB and Vampire disagree: Vampire takes this number for the symbol |{digits}|"
            );
            return error(message, at);
        }
        let (domain, sort) = if kind == Atom::Decimal || self.theories.has_only_reals() {
            (Domain::Real, "Real")
        } else {
            (Domain::Int, "Int")
        };
        self.note_if(
            !self.theories.has(sort, true),
            Extension::TheoryOutsideLogic,
        );
        Ok(self.terms.numeral(domain, value(digits, at)?, None))
    }

    /// The bindings of a `let` are parallel: all values are read before any name is bound.
    fn local_definitions(&mut self, bindings: &Sexpr<'s>, body: &Sexpr<'s>) -> Checked<Term<'a>> {
        let mut values = Vec::new();
        for binding in self.bindings(bindings)? {
            let (name, value) = binding.binding()?;
            values.push((name, self.term(value)?));
        }
        self.with(&values, bindings.span, |scope| scope.term(body))
    }

    fn quantifier(
        &mut self,
        head: Head,
        binders: &Sexpr<'s>,
        body: &Sexpr<'s>,
    ) -> Checked<Term<'a>> {
        let variables = self.bindings(binders)?;
        self.quantified(head, variables, binders.span, |scope| scope.formula(body))
    }

    fn quantified(
        &mut self,
        quantifier: Head,
        binders: &[Sexpr<'s>],
        at: Span,
        read_body: impl FnOnce(&mut Self) -> Checked<Term<'a>>,
    ) -> Checked<Term<'a>> {
        let sorts = self.sorted_names(binders)?;
        self.under_nested(&sorts, at, |scope, vars| {
            let body = read_body(scope)?;
            let (sorts, body) = scope.terms.abstracted(vars, body);
            Ok(scope.terms.chain(quantifier, &sorts, body))
        })
    }

    /// What `assert-synth` asks for: all inputs have outputs for which the body holds.
    pub fn specification(
        &mut self,
        inputs: &Sexpr<'s>,
        outputs: &Sexpr<'s>,
        body: &Sexpr<'s>,
    ) -> Checked<Term<'a>> {
        self.quantified(Head::Forall, inputs.list()?, inputs.span, |scope| {
            scope.quantified(Head::Exists, outputs.list()?, outputs.span, |scope| {
                scope.formula(body)
            })
        })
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
            let (function, args) = match (inner.kind, inner.form()) {
                (_, Some(("_", _))) => (inner, args),
                (SexprKind::List([function, own @ ..]), _) if args.is_empty() => {
                    self.note(Extension::SortOfApplication);
                    (function, own)
                }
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
        let name = self.name(function)?;
        let label = self.labels.get(name).copied();
        let abbreviated = self.local(name).or(label.flatten());
        match (abbreviated, self.globals.get(&(name, false))) {
            (Some(value), _) if args.is_empty() => Ok(value),
            (Some(_), _) => type_error(&format!("{name} takes no argument"), at),
            (None, Some(&Meaning::Symbol(symbol))) => self.applied(symbol, &args, result, at),
            _ if Theories::ALL.has(name, false) => {
                self.use_in_theory(name, false);
                self.operator(name, &args, at)
            }
            _ if label.is_some() => error(
                format!("the label {name} is given twice, or to a term with a free variable"),
                at,
            ),
            _ => unknown("symbol", name, at),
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
            checked.push(self.converted(arg, terms.instantiate(param, &checked))?);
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
