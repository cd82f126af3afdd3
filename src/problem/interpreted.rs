//! The symbols whose meaning TPTP fixes: numerals, distinct objects and `$` words.

use crate::kernel::{Head, Interpretation, Symbol, SymbolId, Term, Terms};
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

pub(crate) const NUMERIC_SORTS: [&str; 3] = ["$int", "$rat", "$real"];

/// A numeral with a larger exponent, or more digits, is told from others by its spelling.
const LONGEST_EVALUATED: usize = 10_000;

/// Vampire 4.0 spells its own splits `$spl…`.
pub(crate) fn is_interpreted(name: &str) -> bool {
    is_numeral(name) || name.starts_with('"') || name.starts_with('$') && !name.starts_with("$spl")
}

pub(crate) fn is_numeral(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_digit() || first == '-' || first == '+')
}

pub(crate) fn numeral_sort(numeral: &str) -> &'static str {
    match numeral {
        _ if numeral.contains('/') => "$rat",
        _ if numeral.contains(['.', 'e', 'E']) => "$real",
        _ => "$int",
    }
}

/// The sort that a conversion gives.
pub(crate) fn converts_to(name: &str) -> Option<&'static str> {
    NUMERIC_SORTS.into_iter().find(|sort| name.strip_prefix("$to_") == sort.strip_prefix('$'))
}

/// The number of arguments of an arithmetic symbol, and whether it is a predicate.
pub(super) fn arithmetic(name: &str) -> Option<(usize, bool)> {
    match name {
        "$less" | "$lesseq" | "$greater" | "$greatereq" => Some((2, true)),
        "$is_int" | "$is_rat" => Some((1, true)),
        "$sum" | "$difference" | "$product" | "$quotient" | "$quotient_e" | "$quotient_t" | "$quotient_f"
        | "$remainder_e" | "$remainder_t" | "$remainder_f" => Some((2, false)),
        "$uminus" | "$abs" | "$floor" | "$ceiling" | "$truncate" | "$round" => Some((1, false)),
        _ => converts_to(name).map(|_| (1, false)),
    }
}

pub(crate) fn is_numeric<'a>(terms: &Terms<'a>, sort: Term<'a>) -> bool {
    sort.symbol().is_some_and(|sort| NUMERIC_SORTS.contains(&terms.symbol(sort).name.as_str()))
}

fn value(numeral: &str) -> Option<RBig> {
    is_numeral(numeral).then_some(())?;
    let exponent = numeral.split_once(['e', 'E']).map_or("0", |(_, exponent)| exponent);
    let exponent = exponent.parse::<isize>().ok()?.unsigned_abs();
    (exponent.max(numeral.len()) <= LONGEST_EVALUATED && !divides_by_zero(numeral)).then_some(())?;
    if numeral.contains('/') { numeral.parse().ok() } else { RBig::from_str_decimal(numeral).ok() }
}

pub(super) fn divides_by_zero(numeral: &str) -> bool {
    numeral.split_once('/').is_some_and(|(_, denominator)| denominator.bytes().all(|digit| digit == b'0'))
}

/// These symbols are overloaded, so they are told apart by the sorts of arguments and result.
/// Numerals of one value are one symbol, which is named as it was first spelt.
#[derive(Clone, Default)]
pub(crate) struct Overloads<'a>(FxHashMap<(String, Vec<Term<'a>>, Term<'a>), SymbolId>);

impl<'a> Overloads<'a> {
    pub fn apply(&mut self, terms: &Terms<'a>, name: &str, args: &[Term<'a>], result: Term<'a>) -> Term<'a> {
        let params: Vec<Term<'a>> = args.iter().map(|&arg| terms.sort_of(arg)).collect();
        let symbol =
            self.0.entry((meaning(terms, name, result), params.clone(), result)).or_insert_with(|| {
                let interpretation = value(name).map_or(Interpretation::Fixed, Interpretation::Numeral);
                terms.declare(Symbol { name: name.to_owned(), params, result, interpretation })
            });
        terms.make(Head::Symbol(*symbol), args)
    }

    pub fn has_constant(&self, terms: &Terms<'a>, name: &str, sort: Term<'a>) -> bool {
        self.0.contains_key(&(meaning(terms, name, sort), Vec::new(), sort))
    }
}

fn meaning<'a>(terms: &Terms<'a>, name: &str, sort: Term<'a>) -> String {
    match value(name) {
        Some(value) if is_numeric(terms, sort) => value.to_string(),
        // Among individuals, `1` and `1.0` are different numbers.
        Some(value) => format!("{value}: {}", numeral_sort(name)),
        None => name.to_owned(),
    }
}
