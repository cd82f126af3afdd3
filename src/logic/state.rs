//! What the compiler keeps with the store of terms: which features the terms use, and a scratch
//! table.

use crate::kernel::{Head, SymbolId, Term, TermTable, Terms};
use std::cell::{Cell, RefCell, RefMut};

/// The annotation of `Terms`. Terms and symbols are only ever added, so each is looked at once.
#[derive(Default)]
struct State {
    terms_seen: Cell<usize>,
    symbols_seen: Cell<usize>,
    is_higher_order: Cell<bool>,
    has_datatypes: Cell<bool>,
    scratch: RefCell<TermTable<u32>>,
}

impl State {
    fn note_new_symbols(&self, terms: &Terms<'_>) {
        let count = terms.symbol_count();
        for number in self.symbols_seen.replace(count)..count {
            let symbol = terms.symbol(SymbolId(number as u32));
            if has_higher_order_sort(&symbol.params) {
                self.is_higher_order.set(true);
            }
            if symbol.interpretation.data().is_some() {
                self.has_datatypes.set(true);
            }
        }
    }

    fn note_new_terms(&self, terms: &Terms<'_>) {
        let all = terms.all();
        let new = &all[self.terms_seen.replace(all.len())..];
        if new.iter().any(|term| has_higher_order_sort(term.args)) {
            self.is_higher_order.set(true);
        }
    }
}

fn has_higher_order_sort(terms: &[Term<'_>]) -> bool {
    terms
        .iter()
        .any(|term| matches!(term.head, Head::Prop | Head::Arrow))
}

impl Terms<'_> {
    /// Whether any term so far has `$o` or a function sort in it, or a symbol has them in its
    /// arguments. If not, search need not look for them.
    pub fn is_higher_order(&self) -> bool {
        let state: &State = self.annotation();
        if !state.is_higher_order.get() {
            state.note_new_symbols(self);
            state.note_new_terms(self);
        }
        state.is_higher_order.get()
    }

    /// Whether any symbol so far belongs to a datatype.
    pub fn has_datatypes(&self) -> bool {
        let state: &State = self.annotation();
        state.note_new_symbols(self);
        state.has_datatypes.get()
    }

    /// A number for each term, for one user at a time, who finds them all zero and must leave them
    /// so.
    pub fn scratch(&self) -> RefMut<'_, TermTable<u32>> {
        self.annotation::<State>().scratch.borrow_mut()
    }
}
