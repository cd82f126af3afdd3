//! What the names of a script stand for.

use crate::diagnostic::Span;
use crate::kernel::{Head, Interpretation, Symbol, SymbolId, Term, Terms};
use crate::problem::expansion::Expansion;
use crate::problem::interpreted::Overloads;
use crate::problem::reader::Locals;
use crate::problem::refusals::{Checked, error, within_variable_limit};
use crate::syntax::quoted;
use crate::syntax::smtlib::Sexpr;
use rustc_hash::{FxHashMap, FxHashSet};

const THEORY_SORTS: [&str; 4] = ["Array", "Bool", "Int", "Real"];

pub(super) fn is_theory_function(name: &str) -> bool {
    const NAMES: &str = "true false not => and or xor = distinct ite + - * / div mod abs < <= > >= to_real to_int is_int select store";
    NAMES.split(' ').any(|own| own == name)
}

/// What a global name stands for.
#[derive(Clone, Copy)]
pub(super) enum Meaning<'a> {
    Symbol(SymbolId),
    /// A defined sort, under a binder for each of so many parameters, or a `:named` term.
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
    /// The value of each variable or sort parameter, the innermost last.
    pub locals: Locals<'s, Term<'a>>,
    pub expansion: Expansion,
    /// The number of variables in scope. That of each is its position among them.
    variables: usize,
    /// In a logic with reals and no integers, a numeral is a real.
    pub has_only_reals: bool,
}

impl<'t, 's, 'a> Scope<'t, 's, 'a> {
    pub fn new(terms: &'t Terms<'a>) -> Self {
        Self {
            terms,
            symbols: Vec::new(),
            overloads: Overloads::default(),
            globals: FxHashMap::default(),
            locals: Locals::default(),
            expansion: Expansion::default(),
            variables: 0,
            has_only_reals: false,
        }
    }

    /// Adds a global name, which must be new.
    pub fn add(&mut self, name: &Sexpr<'s>, is_sort: bool, meaning: Meaning<'a>) -> Checked<()> {
        let at = name.span;
        let name = name.symbol()?;
        if is_sort && THEORY_SORTS.contains(&name) || !is_sort && is_theory_function(name) {
            return error(format!("SMT-LIB fixes the meaning of {name}"), at);
        }
        if self.globals.insert((name, is_sort), meaning).is_some() {
            return error(format!("{name} is declared twice"), at);
        }
        if let Meaning::Symbol(symbol) = meaning {
            let Symbol { params, result, .. } = self.terms.symbol(symbol);
            for &sort in params.iter().chain([result]) {
                self.expansion.keep(self.terms, sort, at)?;
            }
            self.symbols.push((name, symbol));
        }
        Ok(())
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
        let mut names = FxHashSet::default();
        if let Some((name, _)) = values.iter().find(|(name, _)| !names.insert(name)) {
            return error(format!("{name} is bound twice"), at);
        }
        self.locals.bind(values);
        let result = read(self);
        self.locals.unbind(values);
        result
    }

    /// The same with a new variable of each sort. `read` gets them.
    pub fn under<T>(
        &mut self,
        sorts: &[(&'s str, Term<'a>)],
        at: Span,
        read: impl FnOnce(&mut Self, &[Term<'a>]) -> Checked<T>,
    ) -> Checked<T> {
        within_variable_limit(self.variables + sorts.len(), at)?;
        let vars: Vec<Term<'a>> = sorts
            .iter()
            .zip(self.variables as u32..)
            .map(|(&(_, sort), number)| self.terms.var(number, sort))
            .collect();
        let values = Vec::from_iter(
            sorts
                .iter()
                .zip(&vars)
                .map(|(&(name, _), &var)| (name, var)),
        );
        self.variables += vars.len();
        let result = self.with(&values, at, |scope| read(scope, &vars));
        self.variables -= vars.len();
        result
    }
}
