//! A supply of new variables.

use crate::kernel::{Head, SymbolId, Term, Terms};
use crate::logic::Clause;
use rustc_hash::FxHashMap;
use std::cell::Cell;

/// Hands out variables with rising numbers, so each differs from all before it.
pub(crate) struct Variables<'a> {
    terms: &'a Terms<'a>,
    next: Cell<u32>,
}

impl<'a> Variables<'a> {
    /// A supply whose variables are numbered from `first` on.
    pub fn from(terms: &'a Terms<'a>, first: u32) -> Self {
        Self {
            terms,
            next: Cell::new(first),
        }
    }

    /// All variables so far are numbered below this.
    pub fn limit(&self) -> u32 {
        self.next.get()
    }

    pub fn fresh(&self, sort: Term<'a>) -> Term<'a> {
        let number = self.next.get();
        self.next.set(number + 1);
        self.terms.var(number, sort)
    }

    /// A new variable for each quantifier at the top of `quantified`.
    pub fn for_quantifiers(&self, quantified: Term<'a>) -> Vec<Term<'a>> {
        self.terms
            .values_for(quantified, |_, sort| self.fresh(sort))
    }

    /// New variables for the universal quantifiers at the top of the formula, if it has any, and
    /// its instance at them.
    pub fn opened(&self, formula: Term<'a>) -> (Vec<Term<'a>>, Term<'a>) {
        self.opened_by(Head::Forall, formula)
    }

    /// The same for either quantifier.
    pub fn opened_by(&self, quantifier: Head, formula: Term<'a>) -> (Vec<Term<'a>>, Term<'a>) {
        let vars = if formula.head == quantifier {
            self.for_quantifiers(formula)
        } else {
            Vec::new()
        };
        let matrix = self.terms.open(formula, &vars);
        (vars, matrix)
    }

    /// The symbol, applied to new variables.
    pub fn application_of(&self, symbol: SymbolId) -> Term<'a> {
        let mut params = Vec::new();
        for &sort in &self.terms.symbol(symbol).params {
            // A sort may mention the sort parameters before it.
            let sort = self.terms.instantiate(sort, &params);
            params.push(self.fresh(sort));
        }
        self.terms.make(Head::Symbol(symbol), &params)
    }

    /// The clause, with a new variable in place of each of its own.
    pub fn rename(&self, clause: Clause<'a>) -> Clause<'a> {
        let terms = self.terms;
        let mut images: FxHashMap<Term<'a>, Term<'a>> = FxHashMap::default();
        for &var in clause.vars {
            let sort = terms.substitute(var.var_sort(), |var| images.get(&var).copied());
            images.insert(var, self.fresh(sort));
        }
        let rename = |&term: &Term<'a>| terms.substitute(term, |var| images.get(&var).copied());
        let rename_all = |list: &[Term<'a>]| terms.list(&Vec::from_iter(list.iter().map(rename)));
        Clause {
            vars: rename_all(clause.vars),
            complements: rename_all(clause.complements),
        }
    }
}
