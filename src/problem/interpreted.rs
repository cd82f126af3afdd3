//! The symbols whose meaning TPTP fixes: numerals, distinct objects and `$` words.

use super::refusals::Checked;
use crate::diagnostic::{Diagnostic, Span};
use crate::kernel::{Domain, Head, Interpretation, Operator, Symbol, SymbolId, Term, Terms};
use crate::limits::reading::{LONGEST_EXPANDED_TPTP_DISTINCT, LONGEST_NUMERAL};
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

pub(crate) fn is_interpreted(name: &str) -> bool {
    is_numeral(name) || name.starts_with(['"', '$'])
}

pub(crate) fn is_numeral(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_digit() || first == '-' || first == '+')
}

/// The domain of a numeral, going by its spelling.
pub(crate) fn spelt_domain(numeral: &str) -> Domain {
    match numeral {
        _ if numeral.contains('/') => Domain::Rat,
        _ if numeral.contains(['.', 'e', 'E']) => Domain::Real,
        _ => Domain::Int,
    }
}

pub(crate) fn domain_named(name: &str) -> Option<Domain> {
    Domain::named(name.strip_prefix('$')?)
}

/// Vampire's word for `$quotient_e` of integers, and for `$quotient` of other numbers.
const DIVIDE: &str = "$divide";

/// The binary digits are vdkc's own, and no input has them.
pub(crate) fn operator_named(name: &str) -> Option<Operator> {
    if name == DIVIDE {
        return Some(Operator::QuotientE);
    }
    Operator::named(name.strip_prefix('$')?)
        .filter(|operator| !matches!(operator, Operator::Bit0 | Operator::Bit1))
}

/// What the `operator` that was found for a name becomes, once the domain is known.
pub(crate) fn in_domain(name: &str, operator: Operator, domain: Domain) -> Operator {
    if name == DIVIDE && domain != Domain::Int {
        Operator::Quotient
    } else {
        operator
    }
}

/// The exact value of a numeral.
pub(crate) fn value(numeral: &str, at: Span) -> Checked<RBig> {
    let refuse = |message: String| Box::new(Diagnostic::new(message).at(at, "this numeral"));
    let exponent = numeral
        .split_once(['e', 'E'])
        .map_or("0", |(_, exponent)| exponent);
    if !exponent
        .parse::<isize>()
        .is_ok_and(|exponent| exponent.unsigned_abs().max(numeral.len()) <= LONGEST_NUMERAL)
    {
        return Err(refuse(format!(
            "a numeral may have {LONGEST_NUMERAL} characters, and no larger an exponent"
        )));
    }
    let value = match numeral.split_once('/') {
        Some((_, denominator)) if denominator.bytes().all(|digit| digit == b'0') => None,
        Some(_) => numeral.parse().ok(),
        None => RBig::from_str_decimal(numeral).ok(),
    };
    value.ok_or_else(|| refuse(format!("{numeral} is not a number")))
}

/// Whether the name is a predicate, if TPTP's definition of it says.
pub(crate) fn is_predicate(name: &str) -> Option<bool> {
    let operator = operator_named(name).map(|operator| operator.result(Domain::Int).is_none());
    operator.or((name == "$distinct").then_some(true))
}

/// Interpreted symbols outside arithmetic. They are overloaded, so they are told apart by the sorts
/// of arguments and result. Numerals of one value are one symbol, which is named as it was first
/// spelt.
#[derive(Clone, Default)]
pub(crate) struct Overloads<'a>(FxHashMap<(String, Vec<Term<'a>>, Term<'a>), SymbolId>);

impl<'a> Overloads<'a> {
    /// Applies the symbol for these sorts, which is declared at its first use. A short `$distinct`
    /// is expanded.
    pub fn apply(
        &mut self,
        terms: &Terms<'a>,
        name: &str,
        args: &[Term<'a>],
        result: Term<'a>,
    ) -> Term<'a> {
        let is_distinct = name == "$distinct" && result.head == Head::Prop;
        if is_distinct && args.len() <= LONGEST_EXPANDED_TPTP_DISTINCT {
            return pairwise_different(terms, args);
        }
        let params: Vec<Term<'a>> = args.iter().map(|&arg| terms.sort_of(arg)).collect();
        let symbol = self
            .0
            .entry((meaning(name), params.clone(), result))
            .or_insert_with(|| {
                let interpretation = if is_distinct {
                    Interpretation::Distinct
                } else {
                    interpretation(name, &params, result)
                };
                terms.declare(Symbol {
                    name: name.to_owned(),
                    params,
                    result,
                    interpretation,
                })
            });
        terms.make(Head::Symbol(*symbol), args)
    }

    pub fn has_constant(&self, name: &str, sort: Term<'a>) -> bool {
        self.0.contains_key(&(meaning(name), Vec::new(), sort))
    }
}

/// The interpretation of a symbol outside arithmetic. Distinct objects are individuals, unless a
/// problem declares them otherwise.
pub(super) fn interpretation(name: &str, params: &[Term<'_>], result: Term<'_>) -> Interpretation {
    let is_element = params.is_empty() && !matches!(result.head, Head::Set | Head::Prop);
    match name {
        _ if name.starts_with('"') && is_element => Interpretation::DistinctObject,
        _ if is_interpreted(name) => Interpretation::Fixed,
        _ => Interpretation::Free,
    }
}

/// What tells overloaded symbols apart: the name, or the value of a numeral. Among individuals, `1`
/// and `1.0` differ.
fn meaning(name: &str) -> String {
    if is_numeral(name)
        && let Ok(value) = value(name, Span::default())
    {
        return format!("{value}: {}", spelt_domain(name).name());
    }
    name.to_owned()
}

/// That an integer other than zero divides another.
pub(crate) fn divides<'a>(terms: &Terms<'a>, divisor: Term<'a>, dividend: Term<'a>) -> Term<'a> {
    terms.equation(
        terms.operate(Domain::Int, Operator::RemainderE, &[dividend, divisor]),
        terms.numeral(Domain::Int, RBig::ZERO, None),
    )
}

pub(super) fn pairwise_different<'a>(terms: &Terms<'a>, mut args: &[Term<'a>]) -> Term<'a> {
    let mut disequations = Vec::new();
    while let Some(&left) = args.split_off_first() {
        for &right in args {
            disequations.push(terms.not(terms.equation(left, right)));
        }
    }
    terms.conjunction(&disequations)
}
