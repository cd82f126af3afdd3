//! Which symbol each name of a problem stands for.

use super::interpreted::{Overloads, is_interpreted};
use crate::kernel::{Head, Interpretation, Symbol, SymbolId, Term, Terms};
use crate::syntax::declaration::{Declarations, Key, Kind};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(crate) struct Signature<'s, 'a> {
    pub symbols: FxHashMap<Key<'s>, SymbolId>,
    pub overloads: Overloads<'a>,
    pub declarations: Declarations<'s>,
}

impl<'s, 'a> Signature<'s, 'a> {
    pub fn declare(
        &mut self,
        terms: &Terms<'a>,
        key: Key<'s>,
        params: Vec<Term<'a>>,
        result: Term<'a>,
    ) -> SymbolId {
        let interpretation = if is_interpreted(key.0) { Interpretation::Fixed } else { Interpretation::Free };
        let symbol = Symbol { name: key.0.to_owned(), params, result, interpretation };
        *self.symbols.entry(key).insert_entry(terms.declare(symbol)).get()
    }

    /// Gives the symbol TPTP's default type.
    pub fn declare_default(&mut self, terms: &Terms<'a>, key @ (_, arity, kind): Key<'s>) -> SymbolId {
        let result = terms.constant(if kind == Kind::Predicate { Head::Prop } else { Head::Iota });
        self.declare(terms, key, vec![terms.constant(Head::Iota); arity], result)
    }

    pub fn numeric_sort(&mut self, terms: &Terms<'a>, name: &'s str) -> Term<'a> {
        let key = (name, 0, Kind::Sort);
        let known = self.symbols.get(&key).copied();
        let symbol = known.unwrap_or_else(|| self.declare(terms, key, Vec::new(), terms.constant(Head::Set)));
        terms.constant(Head::Symbol(symbol))
    }
}
