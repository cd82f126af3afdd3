//! Which Skolem symbols are seen together, for when several stand for one variable.

use crate::elab::known::Known;
use crate::logic::{SymbolId, Terms};
use rustc_hash::FxHashMap;

/// For each symbol, the clause and the literal of each occurrence, in order.
#[derive(Default)]
pub(super) struct Company(FxHashMap<SymbolId, Vec<(usize, usize)>>);

impl Company {
    pub fn of(clauses: &[Known<'_>], is_wanted: impl Fn(SymbolId) -> bool) -> Self {
        let mut company = Self::default();
        for (clause, known) in clauses.iter().enumerate() {
            for (position, literal) in known.literals().enumerate() {
                literal.for_each_symbol(|symbol| {
                    if is_wanted(symbol) {
                        company.0.entry(symbol).or_default().push((clause, position));
                    }
                });
            }
        }
        company
    }

    /// Whether the symbols share a literal, and whether they share a clause.
    pub fn closeness(&self, terms: &Terms<'_>, symbols: [SymbolId; 2]) -> (bool, bool) {
        let mut lists = symbols.map(|symbol| self.0.get(&symbol).map_or(&[][..], Vec::as_slice));
        lists.sort_by_key(|list| list.len());
        let [fewer, more] = lists;
        terms.spend(fewer.len());
        (
            fewer.iter().any(|place| more.binary_search(place).is_ok()),
            fewer.iter().any(|place| more.binary_search_by_key(&place.0, |other| other.0).is_ok()),
        )
    }
}
