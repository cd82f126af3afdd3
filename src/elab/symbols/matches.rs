//! The symbol that Vampire puts for a `match`. Each case is a step of its own, and they give one
//! meaning together.
//!
//! ```text
//! cases       L = nil => mG(L) = 0       L = cons(H,T) => mG(L) = H
//! definition  mG(L) := $ite(is_nil(L), 0, head(L))
//! ```

use super::table::Symbols;
use crate::elab::search::{Variables, are_distinct_vars};
use crate::kernel::{Head, SymbolId, Term, Terms};

/// `matched = constructor(fields…) => named = value`.
pub(crate) struct MatchCase<'a> {
    /// The symbol of the `match`, applied to variables.
    pub named: Term<'a>,
    pub matched: Term<'a>,
    /// Its position among the constructors of the datatype.
    pub constructor: usize,
    pub fields: &'a [Term<'a>],
    pub value: Term<'a>,
}

/// A case with selectors in place of its fields, and over the variables of the definition, which
/// all cases share.
struct Branch<'a> {
    matched: Term<'a>,
    constructor: usize,
    value: Term<'a>,
}

impl<'a> MatchCase<'a> {
    /// Each way to read a formula without quantifiers as a case for `symbol`. Either side of an
    /// equation may be first.
    pub fn all(terms: &Terms<'a>, matrix: Term<'a>, symbol: SymbolId) -> Vec<Self> {
        let (Head::Imp, &[test, result]) = (matrix.head, matrix.args) else {
            return Vec::new();
        };
        let is_name =
            |term: Term<'a>| term.symbol() == Some(symbol) && are_distinct_vars(term.args);
        let Some([named, value]) = sides_both_ways(result).find(|&[named, _]| is_name(named))
        else {
            return Vec::new();
        };
        let mut cases = Vec::new();
        for [matched, pattern] in sides_both_ways(test) {
            if let Some((constructor, fields)) = terms.deconstructed(pattern)
                && are_distinct_vars(fields)
            {
                cases.push(Self {
                    named,
                    matched,
                    constructor,
                    fields,
                    value,
                });
            }
        }
        cases
    }

    /// The case as a branch of the definition of `head`.
    fn branch(&self, terms: &Terms<'a>, head: Term<'a>) -> Branch<'a> {
        let for_all_fields = terms.forall(self.fields, self.value);
        let selections = terms.selections(self.matched, self.constructor);
        let value = terms.open(for_all_fields, &selections);
        let renamed = |term: Term<'a>| terms.open(terms.forall(self.named.args, term), head.args);
        Branch {
            matched: renamed(self.matched),
            constructor: self.constructor,
            value: renamed(value),
        }
    }
}

/// The sides of an equation or an equivalence, in both orders. Any other formula has none.
fn sides_both_ways(formula: Term<'_>) -> impl Iterator<Item = [Term<'_>; 2]> {
    let sides = matches!(formula.head, Head::Eq | Head::Iff).then(|| formula.sides());
    sides
        .into_iter()
        .flat_map(|[left, right]| [[left, right], [right, left]])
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
    // A case has two readings if both sides of its test look like patterns.
    let mut readings: Vec<Vec<Branch<'a>>> = Vec::new();
    for formula in cases {
        let (_, matrix) = variables.opened(formula);
        let cases = MatchCase::all(terms, matrix, symbol);
        readings.push(cases.iter().map(|case| case.branch(terms, head)).collect());
    }
    let meaning = readings
        .first()?
        .iter()
        .find_map(|branch| match_on(terms, branch.matched, &readings))?;
    symbols.try_define(head, meaning)
}

/// The `match` on `matched`, if each case has a reading as a branch of that.
fn match_on<'a>(
    terms: &Terms<'a>,
    matched: Term<'a>,
    readings: &[Vec<Branch<'a>>],
) -> Option<Term<'a>> {
    let mut branches = Vec::new();
    for of_case in readings {
        let branch = of_case.iter().find(|branch| branch.matched == matched)?;
        branches.push((branch.constructor, branch.value));
    }
    terms.by_constructor(matched, branches)
}
