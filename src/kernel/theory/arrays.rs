//! The terms and the laws of arrays.

use crate::kernel::interpretation::{ArraySymbol, Interpretation};
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, SymbolId, Term};

/// Each is quantified over the sorts of indices and elements, and then over its letters in
/// alphabetical order.
#[derive(Clone, Copy)]
pub(crate) enum ArrayLaw {
    /// `select(store(a,i,v),i) = v`.
    Stored,
    /// `i != j => select(store(a,i,v),j) = select(a,j)`.
    Kept,
    /// `(! [i] : select(a,i) = select(b,i)) => a = b`.
    Extensionality,
}

impl<'a> Terms<'a> {
    /// The symbol, which is declared on first use. `i` and `e` below are the sorts of indices and
    /// elements.
    pub fn array_symbol(&self, symbol: ArraySymbol) -> SymbolId {
        self.intern(Interpretation::Array(symbol), || {
            let set = self.constant(Head::Set);
            // `Array(i, e)`, after so many parameters besides `i` and `e`.
            let arrays =
                |later: usize| self.bound_instance(self.array_symbol(ArraySymbol::Sort), later);
            // `i` comes three parameters before the index, and `e` three before the element.
            let third_last = || self.constant(Head::Bound(2));
            match symbol {
                ArraySymbol::Sort => ("'Array'".to_owned(), vec![set, set], set),
                // `(i, e, Array(i, e), i): e`
                ArraySymbol::Select => {
                    let params = vec![set, set, arrays(0), third_last()];
                    ("$select".to_owned(), params, third_last())
                }
                // `(i, e, Array(i, e), i, e): Array(i, e)`
                ArraySymbol::Store => {
                    let params = vec![set, set, arrays(0), third_last(), third_last()];
                    ("$store".to_owned(), params, arrays(3))
                }
            }
        })
    }

    /// The symbol at the root of a term or a sort, if it is one of arrays.
    pub fn array(&self, term: Term<'a>) -> Option<ArraySymbol> {
        if let Interpretation::Array(symbol) = *self.interpretation(term) {
            Some(symbol)
        } else {
            None
        }
    }

    /// `select` or `store`, applied to `args`. The first is the array, which gives the sort
    /// arguments.
    pub fn access(&self, symbol: ArraySymbol, args: &[Term<'a>]) -> Term<'a> {
        let head = Head::Symbol(self.array_symbol(symbol));
        let &array = args.first().expect("there is an array");
        self.make(head, &[self.sort_of(array).args, args].concat())
    }

    /// That two arrays have the same element at each index.
    pub fn agreement(&self, arrays: [Term<'a>; 2]) -> Term<'a> {
        let element =
            |array| self.access(ArraySymbol::Select, &[array, self.constant(Head::Bound(0))]);
        let [left, right] = arrays.map(element);
        let &[index_sort, ..] = left.args else {
            unreachable!("`select` takes the sort of indices first")
        };
        self.make(Head::Forall, &[index_sort, self.equation(left, right)])
    }
}

impl ArrayLaw {
    pub fn name(self) -> &'static str {
        match self {
            Self::Stored => "stored",
            Self::Kept => "kept",
            Self::Extensionality => "extensionality",
        }
    }

    pub(super) fn statement<'a>(self, terms: &Terms<'a>) -> Term<'a> {
        let sorts @ [indices, elements] =
            [0, 1].map(|number| terms.var(number, terms.constant(Head::Set)));
        let arrays = terms.make(Head::Symbol(terms.array_symbol(ArraySymbol::Sort)), &sorts);
        let a = terms.var(2, arrays);
        let b = terms.var(3, arrays);
        let i = terms.var(4, indices);
        let j = terms.var(5, indices);
        let v = terms.var(6, elements);
        let select =
            |array: Term<'a>, index: Term<'a>| terms.access(ArraySymbol::Select, &[array, index]);
        let stored = terms.access(ArraySymbol::Store, &[a, i, v]);
        let formula = match self {
            Self::Stored => terms.equation(select(stored, i), v),
            Self::Kept => terms.imp(
                terms.not(terms.equation(i, j)),
                terms.equation(select(stored, j), select(a, j)),
            ),
            Self::Extensionality => terms.imp(terms.agreement([a, b]), terms.equation(a, b)),
        };
        terms.forall(&Term::free_vars([formula]), formula)
    }
}
