//! Which symbol each name of a problem stands for.

use super::interpreted::{Overloads, interpretation, is_predicate};
use crate::kernel::{Head, Symbol, SymbolId, Term, Terms};
use crate::syntax::declaration::{Declarations, Key, Kind};
use rustc_hash::FxHashMap;

/// What the reader hands out, so that the names in a proof can be tied to the problem's symbols.
pub(crate) enum Names<'s, 'a> {
    Tptp(Signature<'s, 'a>),
    /// In the order of their declarations, and without bars.
    Smtlib(Vec<(&'s str, SymbolId)>, Overloads<'a>),
}

/// The symbols of a TPTP problem, by name.
#[derive(Default)]
pub(crate) struct Signature<'s, 'a> {
    pub symbols: FxHashMap<Key<'s>, SymbolId>,
    pub overloads: Overloads<'a>,
    /// A symbol with the default type has `None`.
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

/// The sorts of the arguments and the result that TPTP gives a symbol without a declaration.
pub(crate) fn default_type<'a>(
    terms: &Terms<'a>,
    (_, arity, kind): Key<'_>,
) -> (Vec<Term<'a>>, Term<'a>) {
    let result = terms.constant(if kind == Kind::Predicate {
        Head::Prop
    } else {
        Head::Iota
    });
    (vec![terms.constant(Head::Iota); arity], result)
}

impl<'s, 'a> Signature<'s, 'a> {
    pub fn declare(
        &mut self,
        terms: &Terms<'a>,
        key @ (name, ..): Key<'s>,
        params: Vec<Term<'a>>,
        result: Term<'a>,
    ) -> SymbolId {
        let interpretation = interpretation(name, &params, result);
        let symbol = terms.declare(Symbol {
            name: name.to_owned(),
            params,
            result,
            interpretation,
        });
        self.symbols.insert(key, symbol);
        symbol
    }
}
