//! The terms and the laws of arrays.

use crate::kernel::interpretation::{ArraySymbol, Interpretation};
use crate::kernel::store::Terms;
use crate::kernel::term::{Head, SymbolId, Term};

/// Each holds for all sorts of indices and elements, and then for all values of its letters in the alphabet's order.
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
    pub fn array_symbol(&self, symbol: ArraySymbol) -> SymbolId {
        self.intern(Interpretation::Array(symbol), || {
            let (set, bound) = (self.constant(Head::Set), |index: u32| {
                self.constant(Head::Bound(index))
            });
            let arrays =
                |more: usize| self.bound_instance(self.array_symbol(ArraySymbol::Sort), more);
            match symbol {
                ArraySymbol::Sort => ("'Array'".to_owned(), vec![set; 2], set),
                ArraySymbol::Select => (
                    "$select".to_owned(),
                    vec![set, set, arrays(0), bound(2)],
                    bound(2),
                ),
                ArraySymbol::Store => (
                    "$store".to_owned(),
                    vec![set, set, arrays(0), bound(2), bound(2)],
                    arrays(3),
                ),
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

    /// `select` or `store`, applied to the sorts of the array that comes first, and to `args`.
    pub fn access(&self, symbol: ArraySymbol, args: &[Term<'a>]) -> Term<'a> {
        self.make(
            Head::Symbol(self.array_symbol(symbol)),
            &[self.sort_of(args[0]).args, args].concat(),
        )
    }

    /// That two arrays have the same element at each index.
    pub fn agreement(&self, arrays: [Term<'a>; 2]) -> Term<'a> {
        let [left, right] = arrays
            .map(|array| self.access(ArraySymbol::Select, &[array, self.constant(Head::Bound(0))]));
        self.make(Head::Forall, &[left.args[0], self.equation(left, right)])
    }
}

impl ArrayLaw {
    pub fn name(self) -> &'static str {
        ["stored", "kept", "extensionality"][self as usize]
    }

    pub(super) fn statement<'a>(self, terms: &Terms<'a>) -> Term<'a> {
        let sorts @ [indices, elements] =
            [0, 1].map(|number| terms.var(number, terms.constant(Head::Set)));
        let arrays = terms.make(Head::Symbol(terms.array_symbol(ArraySymbol::Sort)), &sorts);
        let [a, b, i, j, v] = [
            (2, arrays),
            (3, arrays),
            (4, indices),
            (5, indices),
            (6, elements),
        ]
        .map(|(number, sort)| terms.var(number, sort));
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
