//! Vampire's notation for tuples, and for what only SMT-LIB has: arrays, datatypes, `divisible` and
//! defined functions.

use crate::kernel::{Domain, Operator};

/// `'Array'(index_sort, value_sort)`.
pub(crate) const ARRAY_SORT: &str = "'Array'";

/// `$select(index_sort, value_sort, array, index)`.
pub(crate) const SELECT: &str = "$select";

/// `$store(index_sort, value_sort, array, index, value)`.
pub(crate) const STORE: &str = "$store";

/// The types of those three, which Vampire takes for granted.
pub(crate) const ARRAY_DECLARATIONS: &str = "tff(a, type, 'Array': ($tType * $tType) > $tType).
    tff(b, type, $select: !>[I: $tType, E: $tType]: (('Array'(I,E) * I) > E)).
    tff(c, type, $store: !>[I: $tType, E: $tType]: (('Array'(I,E) * I * E) > 'Array'(I,E))).";

/// `$divides(divisor, dividend)`.
pub(crate) const DIVIDES: &str = "$divides";

/// `$match(term, pattern, value, pattern, value, …)`.
pub(crate) const MATCH: &str = "$match";

/// Whether the `$` word with this stem makes a formula. None if that depends on its arguments, or
/// is not known.
pub(crate) fn makes_formula(stem: &str) -> Option<bool> {
    match stem {
        "true" | "false" | "distinct" | "divides" => Some(true),
        _ => Operator::named(stem).map(|operator| operator.result(Domain::Int).is_none()),
    }
}

/// `'Tuple'(A,B)`, the sort `[A,B]`.
pub(crate) const TUPLE_SORT: &str = "'Tuple'";

/// What the name of a tuple's constructor starts with.
pub(crate) const TUPLE_PREFIX: &str = "tuple";

/// Whether it is named like the constructor in `tuple0(A,B,a,b)`, which is `[a,b]`.
pub(crate) fn is_tuple_constructor(name: &str) -> bool {
    is_numbered(name, TUPLE_PREFIX)
}

/// Whether it is named like the selector in `proj1(A,B,tuple)`. The number does not tell the
/// component.
pub(crate) fn is_tuple_projection(name: &str) -> bool {
    is_numbered(name, "proj")
}

fn is_numbered(name: &str, prefix: &str) -> bool {
    name.strip_prefix(prefix)
        .is_some_and(|number| number.parse::<usize>().is_ok())
}

/// A tester is named by `$is`, its constructor and a number, with nothing between them. Gives each
/// way to read the name so, the smallest number first: `'$isc12'` is `c1` with 2, or `c` with 12.
pub(crate) fn tester_readings(name: &str) -> impl Iterator<Item = (&str, u64)> {
    /// No `u64` has more digits.
    const MAX_DIGITS: usize = 20;
    let text = name
        .strip_prefix("'$is")
        .and_then(|rest| rest.strip_suffix('\''))
        .unwrap_or_default();
    let digits = text.bytes().rev().take_while(u8::is_ascii_digit).count();
    (1..=digits.min(MAX_DIGITS)).filter_map(move |length| {
        let (constructor, digits) = text.split_at(text.len() - length);
        let number: u64 = digits.parse().ok()?;
        let has_leading_zero = length > 1 && digits.starts_with('0');
        (!has_leading_zero).then_some((constructor, number))
    })
}

/// How the definition of `f` is marked, so that Vampire can rewrite with it.
#[derive(Clone, Copy)]
pub(crate) enum DefinitionMarker {
    /// `sPN_f(…)` stands for the atom `f(…)`.
    Predicate,
    /// `sFN_f(f(…), t)` stands for `f(…) = t`.
    Function,
}

/// The marker that a name starts with, and the rest of the name.
#[inline]
fn split_marker(name: &str) -> Option<(DefinitionMarker, &str)> {
    let name = name.strip_prefix('\'').unwrap_or(name);
    match name.strip_prefix("sPN_") {
        Some(rest) => Some((DefinitionMarker::Predicate, rest)),
        None => Some((DefinitionMarker::Function, name.strip_prefix("sFN_")?)),
    }
}

#[inline]
pub(crate) fn marks_definition(name: &str) -> bool {
    split_marker(name).is_some()
}

/// The marker that a name starts with, and the name of the symbol that is defined.
pub(crate) fn marked_definition(name: &str) -> Option<(DefinitionMarker, String)> {
    let (marker, rest) = split_marker(name)?;
    let defined = if name.starts_with('\'') {
        format!("'{}'", rest.trim_matches(['\'', '`']))
    } else {
        rest.to_owned()
    };
    Some((marker, defined))
}
