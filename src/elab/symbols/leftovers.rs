//! A proof may use a symbol of its own that gets no meaning, such as an arbitrary constant or the
//! Skolem symbol of a hole.

use crate::kernel::{Definitions, Head, SymbolId, Term, Terms, Vocabulary};
use rustc_hash::FxHashSet;

/// A definition, with the number of the existing definitions that come before it.
struct Entry<'a> {
    position: usize,
    symbol: SymbolId,
    body: Term<'a>,
}

/// Gives each such symbol some value, since a script may declare only what the problem does.
pub(crate) fn define_leftovers<'a>(
    definitions: &mut Definitions<'a>,
    vocabulary: &Vocabulary<'a>,
    terms: &Terms<'a>,
) {
    let is_leftover = |&id: &SymbolId| {
        !definitions.contains(id)
            && !terms.symbol(id).interpretation.is_built_in()
            && !vocabulary.permits_symbol(terms, id)
    };
    // Each goes right after the last definition that its type needs, and so before any that
    // mentions it.
    let mut all = Vec::new();
    for symbol in terms.symbol_ids().filter(is_leftover) {
        let position = definitions_needed(definitions, terms, symbol);
        let body = some_value(terms, symbol);
        all.push(Entry {
            position,
            symbol,
            body,
        });
    }
    for (position, (&symbol, &body)) in definitions.bodies.iter().enumerate() {
        all.push(Entry {
            position,
            symbol,
            body,
        });
    }
    // The sort is stable, so a leftover stays before the definition whose position it has.
    all.sort_by_key(|entry| entry.position);
    definitions.bodies = all
        .into_iter()
        .map(|entry| (entry.symbol, entry.body))
        .collect();
}

/// How many of the first definitions it takes to state the type of the symbol.
fn definitions_needed<'a>(definitions: &Definitions<'a>, terms: &Terms<'a>, id: SymbolId) -> usize {
    let mut in_type = FxHashSet::default();
    terms.collect_symbols(terms.symbol(id).sorts(), &mut in_type);
    let positions = in_type
        .iter()
        .filter_map(|other| definitions.bodies.get_index_of(other));
    positions.max().map_or(0, |last| last + 1)
}

/// Any term of the symbol's result sort.
fn some_value<'a>(terms: &Terms<'a>, id: SymbolId) -> Term<'a> {
    let sort = terms.symbol(id).result;
    if sort.head == Head::Prop {
        terms.falsum()
    } else {
        terms.dont_care(sort)
    }
}
