//! What the typing of a problem and that of a proof each provide. They differ in how they find
//! symbols and variables. What every other construct means is said once, in `expression.rs` and the
//! files that it uses.

use super::expansion::Expansion;
use super::refusals::Checked;
use crate::diagnostic::{Diagnostic, Span};
use crate::kernel::{Head, SymbolId, Term, Terms};
use crate::syntax::ast::{Binder, Expr, ExprKind};
use rustc_hash::FxHashMap;

/// What a `$let` defines a name as.
#[derive(Clone)]
pub(crate) struct Local<'a> {
    /// An entry for each sort that it takes: the only sort that may stand there, if there is one.
    pub sorts: Vec<Option<Term<'a>>>,
    /// Under a binder for each of the other sorts. A function is a λ.
    pub value: Term<'a>,
    /// The number of arguments that its type has, with sorts counted.
    pub arity: usize,
}

/// The local definitions in scope.
pub(crate) struct Locals<'s, Value> {
    /// What the `$let`s around the current place define each name as, the innermost last.
    pub lets: FxHashMap<&'s str, Vec<Value>>,
    /// Whether there has been a `$let` or an `$ite`, which may leave no trace in the terms.
    pub has_met_fool: bool,
}

impl<Value> Default for Locals<'_, Value> {
    fn default() -> Self {
        Self {
            lets: FxHashMap::default(),
            has_met_fool: false,
        }
    }
}

impl<'s, Value: Clone> Locals<'s, Value> {
    pub fn bind(&mut self, values: &[(&'s str, Value)]) {
        for (name, value) in values {
            self.lets.entry(name).or_default().push(value.clone());
        }
    }

    pub fn unbind(&mut self, values: &[(&'s str, Value)]) {
        for (name, _) in values {
            if let Some(shadowed) = self.lets.get_mut(name) {
                shadowed.pop();
                if shadowed.is_empty() {
                    self.lets.remove(name);
                }
            }
        }
    }
}

/// How a bound variable becomes an index.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Closing {
    /// With all others, once the formula is whole, which takes linear time. Its number is its
    /// binder's depth.
    Late,
    /// At its binder, so that the term can be moved under other binders. That can take quadratic
    /// time.
    AtOnce,
}

/// A type checker, as the code that problems and proofs share sees it.
pub(crate) trait Reader<'t, 's, 'a: 't>: Sized {
    fn terms(&self) -> &'t Terms<'a>;

    fn locals(&mut self) -> &mut Locals<'s, Local<'a>>;

    fn expansion(&mut self) -> &mut Expansion;

    /// Brings a variable into scope.
    fn bind(&mut self, name: &'s str, sort: Term<'a>, closing: Closing) -> Term<'a>;

    /// Ends the scope of the last `count` variables.
    fn unbind(&mut self, count: usize);

    /// Any term, formula or sort. `expected` only guides it; `check` compares.
    fn term(&mut self, expr: &Expr<'s>, expected: Option<Term<'a>>) -> Checked<Term<'a>>;

    /// A variable, or a name with all its arguments in brackets.
    fn first_order(&mut self, expr: &Expr<'s>, expected: Option<Term<'a>>) -> Checked<Term<'a>>;

    /// In THF, where a name need not have all its arguments: the symbol or sort constructor that is
    /// declared so.
    fn constant(&mut self, name: &'s str, is_sort: bool) -> Checked<Option<SymbolId>>;

    /// The local definition that a name with so many arguments stands for.
    fn local(&mut self, name: &str, _arity: usize) -> Option<Local<'a>> {
        self.locals().lets.get(name)?.last().cloned()
    }

    /// The sort that a variable on the left of a `$let`'s `:=` stands for, unless it is bound there.
    fn enclosing_sort(&self, _variable: &str) -> Option<Term<'a>> {
        None
    }

    /// What a `$let` defines, given the left side of its `:=` and the names that it declares.
    fn defined_side(&self, left: &Expr<'s>, _is_declared: impl Fn(&str) -> bool) -> Expr<'s> {
        *left
    }

    /// What takes the place of a name that a `$let` defines as `value`.
    fn local_value(&mut self, _name: &'s str, value: Term<'a>) -> Term<'a> {
        value
    }

    /// The error for a term of the wrong sort.
    fn mismatch(&self, expr: &Expr<'s>, expected: Term<'a>, found: Term<'a>) -> Box<Diagnostic>;

    /// Reads a term that must have the `expected` sort.
    fn check(&mut self, expr: &Expr<'s>, expected: Term<'a>) -> Checked<Term<'a>> {
        let term = self.term(expr, Some(expected))?;
        self.of_sort(expr, term, expected)
    }

    /// The term that was read from `expr`, if it has the `expected` sort.
    fn of_sort(&self, expr: &Expr<'s>, term: Term<'a>, expected: Term<'a>) -> Checked<Term<'a>> {
        let found = self.terms().sort_of(term);
        if found == expected {
            Ok(term)
        } else {
            Err(self.mismatch(expr, expected, found))
        }
    }

    fn sort(&mut self, expr: &Expr<'s>) -> Checked<Term<'a>> {
        self.check(expr, self.terms().constant(Head::Set))
    }

    /// A sort, or `$tType`.
    fn binder_sort(&mut self, expr: &Expr<'s>) -> Checked<Term<'a>> {
        if let ExprKind::Apply("$tType", []) = expr.kind {
            Ok(self.terms().constant(Head::Set))
        } else {
            self.sort(expr)
        }
    }

    /// A term that is no sort.
    fn element(&mut self, expr: &Expr<'s>, expected: Option<Term<'a>>) -> Checked<Term<'a>> {
        let term = self.term(expr, expected)?;
        if self.terms().sort_of(term).head == Head::Set {
            return Err(
                Diagnostic::new("type error: a sort stands where a term should")
                    .at(expr.span, "this sort")
                    .into(),
            );
        }
        Ok(term)
    }

    /// Two terms of one sort.
    fn alike(
        &mut self,
        pair: [&Expr<'s>; 2],
        expected: Option<Term<'a>>,
    ) -> Checked<[Term<'a>; 2]> {
        self.first_then_second(pair, expected)
    }

    /// The same, where the first tells the sort.
    fn first_then_second(
        &mut self,
        [first, second]: [&Expr<'s>; 2],
        expected: Option<Term<'a>>,
    ) -> Checked<[Term<'a>; 2]> {
        let first = self.element(first, expected)?;
        Ok([first, self.check(second, self.terms().sort_of(first))?])
    }

    /// Refuses a term that has grown too large, or has taken too much work.
    #[inline]
    fn within_limit(&mut self, term: Term<'a>, at: Span) -> Checked<Term<'a>> {
        let terms = self.terms();
        self.expansion().check(terms, term, at)
    }

    /// Ends the scope of `vars`, which `binder` binds.
    fn close(&mut self, vars: &[Term<'a>], binder: Term<'a>, at: Span) -> Checked<Term<'a>> {
        self.unbind(vars.len());
        // If the body has a free variable of a clause, binding has gone through all of it. That
        // takes time even where it makes no node to count.
        let has_free_variable = |first: &Term<'a>| binder.var_limit > first.var_limit;
        if vars.first().is_some_and(has_free_variable) {
            self.terms().spend(binder.size as usize);
        }
        self.within_limit(binder, at)
    }

    fn bind_all(&mut self, binders: &[Binder<'s>], closing: Closing) -> Checked<Vec<Term<'a>>> {
        binders
            .iter()
            .map(|binder| self.bind_one(binder, closing))
            .collect()
    }

    /// A variable with no stated sort is an individual.
    fn bind_one(&mut self, binder: &Binder<'s>, closing: Closing) -> Checked<Term<'a>> {
        let sort = match binder.sort {
            Some(sort) => self.binder_sort(sort)?,
            None => self.terms().constant(Head::Iota),
        };
        Ok(self.bind(binder.name, sort, closing))
    }
}
