//! What the names of a script stand for.

use super::theories::Theories;
use crate::diagnostic::Span;
use crate::kernel::{Head, Interpretation, Symbol, SymbolId, Term, Terms};
use crate::problem::expansion::Expansion;
use crate::problem::interpreted::Overloads;
use crate::problem::reader::Locals;
use crate::problem::refusals::{Checked, error, within_variable_limit};
use crate::syntax::extension::{Extension, Extensions};
use crate::syntax::quoted;
use crate::syntax::smtlib::Sexpr;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;

/// What a global name stands for.
#[derive(Clone, Copy)]
pub(super) enum Meaning<'a> {
    Symbol(SymbolId),
    /// A defined sort, under a binder for each of so many parameters, or a sort parameter.
    Abbreviation(usize, Term<'a>),
}

/// The names in force at the current place of a script.
pub(super) struct Scope<'t, 's, 'a> {
    pub terms: &'t Terms<'a>,
    /// The declared symbols, in order.
    pub symbols: Vec<(&'s str, SymbolId)>,
    pub overloads: Overloads<'a>,
    /// By name, and by whether it is a sort's.
    pub globals: FxHashMap<(&'s str, bool), Meaning<'a>>,
    /// The term that each `:named` label stands for, if it stands for one.
    pub labels: FxHashMap<&'s str, Option<Term<'a>>>,
    /// The value of each variable or sort parameter, the innermost last.
    pub locals: Locals<'s, Term<'a>>,
    pub expansion: Expansion,
    /// The number of variables and sort parameters in scope. That of each is its position among
    /// them.
    variables: usize,
    pub theories: Theories,
    /// The names that have had their meaning in a theory, whether or not the logic has that.
    pub used_in_theories: FxHashSet<(&'s str, bool)>,
    pub extensions: RefCell<Extensions>,
}

impl<'t, 's, 'a> Scope<'t, 's, 'a> {
    pub fn new(terms: &'t Terms<'a>, extensions: Extensions) -> Self {
        Self {
            terms,
            symbols: Vec::new(),
            overloads: Overloads::default(),
            globals: FxHashMap::default(),
            labels: FxHashMap::default(),
            locals: Locals::default(),
            expansion: Expansion::default(),
            variables: 0,
            theories: Theories::ALL,
            used_in_theories: FxHashSet::default(),
            extensions: RefCell::new(extensions),
        }
    }

    /// Whether the name belongs to a theory, so that the script cannot give it a meaning.
    pub fn is_fixed(&self, name: &'s str, is_sort: bool) -> bool {
        self.theories.has(name, is_sort) || self.used_in_theories.contains(&(name, is_sort))
    }

    /// Adds a global name, which must be new.
    pub fn add(&mut self, name: &Sexpr<'s>, is_sort: bool, meaning: Meaning<'a>) -> Checked<()> {
        let at = name.span;
        let name = self.name(name)?;
        if self.is_fixed(name, is_sort) {
            return error(format!("SMT-LIB fixes the meaning of {name}"), at);
        }
        if self.globals.insert((name, is_sort), meaning).is_some() {
            return error(format!("{name} is declared twice"), at);
        }
        if !is_sort && let Some(labelled) = self.labels.get_mut(name) {
            *labelled = None;
            self.note(Extension::IdleLabels);
        }
        if let Meaning::Symbol(symbol) = meaning {
            for sort in self.terms.symbol(symbol).sorts() {
                self.keep_closed(sort, at)?;
            }
            self.symbols.push((name, symbol));
        }
        Ok(())
    }

    /// Counts a finished sort or formula, in which each sort parameter must be bound.
    pub fn keep_closed(&mut self, term: Term<'a>, at: Span) -> Checked<Term<'a>> {
        if term.var_limit > 0 {
            let message = "this depends on a global sort parameter that it does not take";
            return error(message, at);
        }
        self.expansion.keep(self.terms, term, at)
    }

    /// The parameter is a variable that stays in scope. Each command that uses it binds it anew.
    pub fn declare_sort_parameter(&mut self, name: &Sexpr<'s>) -> Checked<()> {
        let parameter = self.fresh_vars(&[self.terms.constant(Head::Set)], name.span)?[0];
        self.variables += 1;
        self.add(name, true, Meaning::Abbreviation(0, parameter))
    }

    /// A variable of each sort. None of them is in scope.
    pub fn fresh_vars(&self, sorts: &[Term<'a>], at: Span) -> Checked<Vec<Term<'a>>> {
        within_variable_limit(self.variables + sorts.len(), at)?;
        let numbered = sorts.iter().zip(self.variables as u32..);
        Ok(Vec::from_iter(
            numbered.map(|(&sort, number)| self.terms.var(number, sort)),
        ))
    }

    /// The sorts are under binders, as in a [`Symbol`].
    pub fn declare(
        &mut self,
        name: &Sexpr<'s>,
        params: Vec<Term<'a>>,
        result: Term<'a>,
        interpretation: Interpretation,
    ) -> Checked<SymbolId> {
        let spelt = quoted(name.symbol()?);
        let symbol = match interpretation {
            Interpretation::Free => self.terms.declare(Symbol {
                name: spelt,
                params,
                result,
                interpretation,
            }),
            _ => self
                .terms
                .intern(interpretation, || (spelt, params, result)),
        };
        self.add(name, result.head == Head::Set, Meaning::Symbol(symbol))
            .map(|()| symbol)
    }

    pub fn local(&self, name: &str) -> Option<Term<'a>> {
        self.locals.lets.get(name)?.last().copied()
    }

    /// Reads something in the scope of these names, which must differ.
    pub fn with<T>(
        &mut self,
        values: &[(&'s str, Term<'a>)],
        at: Span,
        read: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<T> {
        require_different(values, at)?;
        self.bound(values, read)
    }

    fn bound<T>(&mut self, values: &[(&'s str, Term<'a>)], read: impl FnOnce(&mut Self) -> T) -> T {
        self.locals.bind(values);
        let result = read(self);
        self.locals.unbind(values);
        result
    }

    /// Like `with`, for a new variable of each sort. `read` gets them.
    pub fn under<T>(
        &mut self,
        sorts: &[(&'s str, Term<'a>)],
        at: Span,
        read: impl FnOnce(&mut Self, &[Term<'a>]) -> Checked<T>,
    ) -> Checked<T> {
        require_different(sorts, at)?;
        self.under_nested(sorts, at, read)
    }

    /// Like `under`, but a name may be repeated, and then the last hides the others.
    pub fn under_nested<T>(
        &mut self,
        sorts: &[(&'s str, Term<'a>)],
        at: Span,
        read: impl FnOnce(&mut Self, &[Term<'a>]) -> Checked<T>,
    ) -> Checked<T> {
        let (names, sorts): (Vec<_>, Vec<_>) = sorts.iter().copied().unzip();
        let vars = self.fresh_vars(&sorts, at)?;
        let values = Vec::from_iter(names.into_iter().zip(vars.iter().copied()));
        self.variables += vars.len();
        let result = self.bound(&values, |scope| read(scope, &vars));
        self.variables -= vars.len();
        result
    }
}

fn require_different(bindings: &[(&str, Term<'_>)], at: Span) -> Checked<()> {
    let mut names = FxHashSet::default();
    match bindings.iter().find(|(name, _)| !names.insert(name)) {
        Some((name, _)) => error(format!("{name} is bound twice"), at),
        None => Ok(()),
    }
}
