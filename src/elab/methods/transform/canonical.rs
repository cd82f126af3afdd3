//! A form in which formulas that differ only in spelling look alike. It guides the search, and is
//! in no proof.

use super::sugar::{SUGAR, is_sugar};
use crate::elab::search::Reducer;
use crate::kernel::{Head, Term, Terms};
use crate::logic::{boolean_meaning, truth_value_first};
use crate::stack::deeper;
use rustc_hash::FxHashMap;

/// Puts terms in normal form, without sugar, and with each equation between formulas replaced by
/// its meaning.
pub(super) struct Canonical<'a> {
    pub reducer: Reducer<'a>,
    memo: FxHashMap<Term<'a>, Term<'a>>,
}

impl<'a> Canonical<'a> {
    pub fn new(reducer: Reducer<'a>) -> Self {
        Self {
            reducer,
            memo: FxHashMap::default(),
        }
    }

    pub fn of(&mut self, terms: &Terms<'a>, term: Term<'a>) -> Term<'a> {
        let normal = self.reducer.normal(term);
        self.respelt(terms, normal)
    }

    /// Replaces the sugar and the equations between formulas, from the leaves up.
    fn respelt(&mut self, terms: &Terms<'a>, term: Term<'a>) -> Term<'a> {
        if let Some(&canonical) = self.memo.get(&term) {
            return canonical;
        }
        let respelt_args = term.args.iter().map(|&arg| self.respelt(terms, arg));
        let args: Vec<Term<'a>> = deeper(|| respelt_args.collect());
        let rebuilt = terms.make(term.head, &args);
        let canonical = if rebuilt.is_equation() {
            boolean_meaning(terms, rebuilt).unwrap_or(rebuilt)
        } else if rebuilt.head == Head::Iff
            && let Some([value, formula]) = truth_value_first(rebuilt.sides())
        {
            // Vampire turns such an equivalence inside a term into an equation.
            terms.with_polarity(!value.is_false(), formula)
        } else if is_sugar(terms, rebuilt) {
            SUGAR.throughout(terms, rebuilt)
        } else {
            rebuilt
        };
        self.memo.insert(term, canonical);
        canonical
    }
}
