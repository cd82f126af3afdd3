//! The symbol that Vampire puts for a `match`. Each case is a step of its own, and they give one meaning together.

use super::table::Symbols;
use crate::elab::search::{Variables, are_distinct_vars};
use crate::kernel::{Head, SymbolId, Term, Terms};

/// `matched = constructor(fields…) => named = value`.
pub(crate) struct MatchCase<'a> {
    pub named: Term<'a>,
    pub matched: Term<'a>,
    pub constructor: usize,
    pub fields: &'a [Term<'a>],
    pub value: Term<'a>,
}

impl<'a> MatchCase<'a> {
    /// Each way to read a formula without quantifiers as a case for `symbol`. Either side of an equation may be first.
    pub fn all(terms: &Terms<'a>, matrix: Term<'a>, symbol: SymbolId) -> Vec<Self> {
        let (Head::Imp, &[test, link]) = (matrix.head, matrix.args) else {
            return Vec::new();
        };
        let orders = |formula: Term<'a>| {
            let sides = formula
                .args
                .last_chunk::<2>()
                .filter(|_| matches!(formula.head, Head::Eq | Head::Iff));
            sides
                .into_iter()
                .flat_map(|&[left, right]| [[left, right], [right, left]])
        };
        let Some([named, value]) = orders(link)
            .find(|[named, _]| named.symbol() == Some(symbol) && are_distinct_vars(named.args))
        else {
            return Vec::new();
        };
        let case = |[matched, pattern]: [Term<'a>; 2]| {
            let (constructor, fields) = terms
                .deconstructed(pattern)
                .filter(|(_, fields)| are_distinct_vars(fields))?;
            Some(Self {
                named,
                matched,
                constructor,
                fields,
                value,
            })
        };
        orders(test).filter_map(case).collect()
    }
}

/// Defines the symbol by its `cases`, as the [`match`](Terms::by_constructor) that they come from.
pub(crate) fn define_match<'a>(
    symbols: &mut Symbols<'a>,
    terms: &'a Terms<'a>,
    symbol: SymbolId,
    cases: impl Iterator<Item = Term<'a>>,
) -> Option<()> {
    let variables = Variables::from(terms, 0);
    let head = variables.application_of(symbol);
    let readings = cases.map(|formula| {
        let own = MatchCase::all(terms, variables.opened(formula).1, symbol)
            .into_iter()
            .map(|case| {
                let value = terms.open(
                    terms.forall(case.fields, case.value),
                    &terms.selections(case.matched, case.constructor),
                );
                let [matched, value] = [case.matched, value]
                    .map(|term| terms.open(terms.forall(case.named.args, term), head.args));
                (matched, (case.constructor, value))
            });
        Vec::from_iter(own)
    });
    let readings: Vec<_> = readings.collect();
    let meaning = readings.first()?.iter().find_map(|&(matched, _)| {
        let cases = readings
            .iter()
            .map(|ways| Some(ways.iter().find(|way| way.0 == matched)?.1));
        terms.by_constructor(matched, cases.collect::<Option<_>>()?)
    });
    symbols.try_define(head, meaning?)
}
