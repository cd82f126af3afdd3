//! Which symbol each name of a problem stands for.

use super::interpreted::{Overloads, domain_named, interpretation, is_predicate};
use crate::kernel::{Head, Symbol, SymbolId, Term, Terms};
use crate::syntax::declaration::{Declarations, Key, Kind};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(crate) struct Signature<'s, 'a> {
    pub symbols: FxHashMap<Key<'s>, SymbolId>,
    pub overloads: Overloads<'a>,
    pub declarations: Declarations<'s>,
    /// The first declaration of each name, as a sort or not. THF tells symbols apart by that alone.
    pub constants: FxHashMap<(&'s str, bool), Key<'s>>,
}

/// The kind of symbol to look for first where a term of this sort is expected.
pub(crate) fn kind_for(name: &str, expected: Option<Term<'_>>) -> Kind {
    match (expected.map(|sort| sort.head), is_predicate(name)) {
        (Some(Head::Set), _) => Kind::Sort,
        (_, Some(true)) | (Some(Head::Prop), None) => Kind::Predicate,
        _ => Kind::Function,
    }
}

impl<'s, 'a> Signature<'s, 'a> {
    pub fn declare(
        &mut self,
        terms: &Terms<'a>,
        key: Key<'s>,
        params: Vec<Term<'a>>,
        result: Term<'a>,
    ) -> SymbolId {
        let numbers = domain_named(key.0).filter(|_| (key.1, key.2) == (0, Kind::Sort));
        if let Some(sort) = numbers.and_then(|domain| terms.numbers(domain).symbol()) {
            return *self.symbols.entry(key).insert_entry(sort).get();
        }
        let interpretation = interpretation(key.0, &params, result);
        let symbol = Symbol { name: key.0.to_owned(), params, result, interpretation };
        *self.symbols.entry(key).insert_entry(terms.declare(symbol)).get()
    }

    /// Gives the symbol TPTP's default type.
    pub fn declare_default(&mut self, terms: &Terms<'a>, key @ (_, arity, kind): Key<'s>) -> SymbolId {
        let result = terms.constant(if kind == Kind::Predicate { Head::Prop } else { Head::Iota });
        self.declare(terms, key, vec![terms.constant(Head::Iota); arity], result)
    }
}
