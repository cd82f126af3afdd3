//! Names for the value of a Boolean Skolem symbol. Vampire uses them where a clause has so many
//! such symbols that it does not split the clause into cases.
//!
//! ```text
//! clauses     q(X) | ~sP(X)      sP($true) | ~sK      sP($false) | sK
//! stand for   q(sK)
//! definition  sP(X) := sK = X
//! ```

use super::constraint::is_boolean_skolem;
use crate::elab::search::{Assumptions, Variables};
use crate::elab::symbols::table::Symbols;
use crate::kernel::{Head, SymbolId, Term, Terms};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// A predicate which says that one of its arguments equals a Skolem term.
#[derive(Clone, Copy)]
struct ValueName<'a> {
    symbol: SymbolId,
    /// The predicate, applied to variables.
    head: Term<'a>,
    /// The argument that is the value.
    position: usize,
    /// The Skolem term, over the other arguments.
    skolem: Term<'a>,
}

impl<'a> ValueName<'a> {
    /// The name that the clause gives one value of, if it has that form.
    fn in_clause(
        terms: &'a Terms<'a>,
        table: &Symbols<'a>,
        clause: &Assumptions<'a>,
    ) -> Option<Self> {
        let [first, second] = Vec::from_iter(clause.literals())[..] else {
            return None;
        };
        Self::read(terms, table, first, second).or_else(|| Self::read(terms, table, second, first))
    }

    /// Reads the assumptions `~sP($true)` and `sK`, or `~sP($false)` and `~sK`.
    fn read(
        terms: &'a Terms<'a>,
        table: &Symbols<'a>,
        denial: Term<'a>,
        condition: Term<'a>,
    ) -> Option<Self> {
        let atom = denial.negated()?;
        let symbol = atom.symbol()?;
        if !table.is_fresh(symbol) || is_boolean_skolem(terms, symbol) {
            return None;
        }
        let skolem = condition.atom();
        if !table.has_fresh_root(skolem) || !is_boolean_skolem(terms, skolem.symbol()?) {
            return None;
        }
        let value = terms.constant(if condition.is_positive() {
            Head::True
        } else {
            Head::False
        });
        let position = atom.args.iter().position(|&arg| arg == value)?;
        let mut args = atom.args.to_vec();
        args[position] = Variables::from(terms, atom.var_limit).fresh(terms.constant(Head::Prop));
        if !args.iter().all(|arg| arg.is_var()) {
            return None;
        }
        let head = terms.make(atom.head, &args);
        Some(Self {
            symbol,
            head,
            position,
            skolem,
        })
    }

    /// The Skolem term that `atom`, an instance of the head, speaks of.
    fn skolem_in(&self, terms: &Terms<'a>, atom: Term<'a>) -> Term<'a> {
        terms.substitute(self.skolem, |var| {
            let position = self.head.args.iter().position(|&param| param == var)?;
            Some(atom.args[position])
        })
    }
}

/// The predicates that some clause of a formula makes look like the name of a value.
pub(super) struct ValueNames<'a> {
    names: IndexMap<SymbolId, ValueName<'a>, FxBuildHasher>,
}

impl<'a> ValueNames<'a> {
    /// Finds them by the clauses that give their values.
    pub fn among(terms: &'a Terms<'a>, table: &Symbols<'a>, clauses: &[Assumptions<'a>]) -> Self {
        let names = clauses
            .iter()
            .filter_map(|clause| ValueName::in_clause(terms, table, clause))
            .map(|name| (name.symbol, name))
            .collect();
        Self { names }
    }

    /// Whether a name or its Skolem symbol has no meaning yet.
    pub fn is_any_fresh(&self, table: &Symbols<'a>) -> bool {
        let mut names = self.names.values();
        names.any(|name| table.is_fresh(name.symbol) || table.has_fresh_root(name.skolem))
    }

    /// The clause with each Skolem term in the place of its variable. None if it only says what a
    /// name means.
    pub fn eliminate(
        &self,
        terms: &Terms<'a>,
        clause: &Assumptions<'a>,
    ) -> Option<Assumptions<'a>> {
        let mut others = Vec::new();
        // Each variable that a name constrains, with the Skolem term that it stands for.
        let mut bindings = Vec::new();
        for literal in clause.literals() {
            let atom = literal.atom();
            match atom.symbol().and_then(|symbol| self.names.get(&symbol)) {
                None => others.push(literal),
                Some(_) if !literal.is_positive() => return None,
                Some(name) => {
                    bindings.push((atom.args[name.position], name.skolem_in(terms, atom)))
                }
            }
        }
        let value_of = |var: Term<'a>| {
            let &(_, skolem) = bindings.iter().find(|&&(bound, _)| bound == var)?;
            Some(skolem)
        };
        let literals = others
            .into_iter()
            .map(|literal| terms.substitute(literal, value_of));
        Some(Assumptions::new(literals))
    }

    /// Defines the names. The Skolem symbols must have their meaning by now.
    pub fn define(&self, terms: &Terms<'a>, table: &mut Symbols<'a>) {
        for name in self.names.values() {
            let value = name.head.args[name.position];
            table.try_define(name.head, terms.equation(name.skolem, value));
        }
    }
}
