//! The types of the symbols that no problem declares: arithmetic, and connectives and quantifiers
//! as terms, in TPTP's spelling or [Vampire's](crate::dialect::applicative).

use super::types::{Shape, Type, Types};
use crate::dialect::applicative::{APPLY, CHOICE, LAMBDA, connective, de_bruijn_index};
use crate::dialect::symbols::{is_split, operator_type};

/// No built-in symbol has more sort parameters.
pub(super) const PARAMETERS: usize = 2;

/// How many sorts are written after a built-in symbol. Its other parameters have to be inferred.
pub(super) fn written_sorts(name: &str) -> usize {
    match tptp_spelling(name) {
        APPLY | LAMBDA => 2,
        "!!" | "??" | "@@+" | "@@-" | "@=" => 1,
        _ => usize::from(de_bruijn_index(name).is_some()),
    }
}

fn tptp_spelling(name: &str) -> &str {
    match name {
        CHOICE => "@@+",
        _ => connective(name, 0).or(connective(name, 1)).unwrap_or(name),
    }
}

/// The type of a built-in symbol, over its parameters. None for any other symbol.
pub(super) fn type_of(name: &str, types: &mut Types<'_>) -> Option<Type> {
    let o = types.boolean;
    let [a, b] = [0, 1].map(|position| types.make(Shape::Parameter(position)));
    let predicate = types.function(&[a], o);
    let function = types.function(&[a], b);
    if let Some((arity, result)) = operator_type(name) {
        let result = result.map_or(a, |sort| types.constructed(sort, &[]));
        return Some(types.function(&vec![a; arity], result));
    }
    Some(match tptp_spelling(name) {
        "$true" | "$false" => o,
        "~" => types.function(&[o], o),
        "&" | "|" | "=>" | "<=" | "<=>" | "<~>" | "~|" | "~&" => types.function(&[o, o], o),
        "=" | "!=" | "@=" => types.function(&[a, a], o),
        "!!" | "??" => types.function(&[predicate], o),
        "@@+" | "@@-" => types.function(&[predicate], a),
        "$ite" => types.function(&[o, a, a], a),
        "$let" => types.function(&[o, o, a], a),
        APPLY => types.function(&[function], function),
        LAMBDA => types.function(&[b], function),
        _ if is_split(name) => o,
        // Any other name with a meaning of its own is left to the type checker.
        _ if de_bruijn_index(name).is_some() || !is_declarable(name) => a,
        _ => return None,
    })
}

/// Whether it is a word or has quotes, unlike a numeral or a `$word`.
fn is_declarable(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_lowercase() || "'`\"".contains(first))
}
