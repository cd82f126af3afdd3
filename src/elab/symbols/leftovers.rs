//! A proof may use a symbol of its own that gets no meaning, such as an arbitrary constant or the Skolem symbol of a hole.

use crate::kernel::{Definitions, Head, SymbolId, Term, Terms, Vocabulary};
use rustc_hash::FxHashSet;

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
    // Each goes right after the last definition that its type needs, and so before any that mentions it.
    let leftovers = terms.symbol_ids().filter(is_leftover);
    let leftovers = leftovers.map(|id| {
        (
            definitions_needed(definitions, terms, id),
            id,
            some_value(terms, id),
        )
    });
    let others = definitions
        .bodies
        .iter()
        .enumerate()
        .map(|(at, (&id, &body))| (at, id, body));
    let mut all = Vec::from_iter(leftovers.chain(others));
    all.sort_by_key(|&(position, ..)| position);
    definitions.bodies = all.into_iter().map(|(_, id, body)| (id, body)).collect();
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

fn some_value<'a>(terms: &Terms<'a>, id: SymbolId) -> Term<'a> {
    let sort = terms.symbol(id).result;
    if sort.head == Head::Prop {
        terms.falsum()
    } else {
        terms.dont_care(sort)
    }
}
