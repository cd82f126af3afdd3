//! A valid proof may use a symbol of its own whose meaning never matters, such as an arbitrary constant.

use crate::kernel::{Definitions, Head, SymbolId, Terms};

/// Gives each such symbol some value, so that the script declares only the problem's symbols.
pub(crate) fn define_leftovers<'a>(
    definitions: &mut Definitions<'a>,
    problem_symbols: usize,
    terms: &Terms<'a>,
) {
    let defined = std::mem::take(&mut definitions.bodies);
    for id in (problem_symbols..terms.symbol_count()).map(|id| SymbolId(id as u32)) {
        let symbol = terms.symbol(id);
        // These definitions come first, so their types cannot mention the others.
        let mut is_early = !symbol.is_interpreted() && !defined.contains_key(&id);
        for sort in symbol.params.iter().chain([&symbol.result]) {
            sort.for_each_symbol(|other| is_early &= !defined.contains_key(&other));
        }
        if is_early {
            let body = if symbol.result.head == Head::Prop {
                terms.falsum()
            } else {
                terms.dont_care(symbol.result)
            };
            definitions.bodies.insert(id, body);
        }
    }
    definitions.bodies.extend(defined);
}
