//! What a step says, and what a model has to do to refute that.

use crate::kernel::{Head, Interpretation, Symbol, SymbolId, Term, Terms};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// Each pair of distinct objects needs a formula.
const MOST_OBJECTS: usize = 40;

/// Some meaning of the `unsettled` symbols satisfies the `definitions`, and makes the premises imply the conclusion.
/// All formulas are closed.
pub(crate) struct Claim<'a> {
    pub premises: Vec<Term<'a>>,
    pub conclusion: Term<'a>,
    pub unsettled: FxHashSet<SymbolId>,
    pub definitions: Vec<Term<'a>>,
}

/// In a countermodel the `facts` hold, and `escape` is false under every meaning of the `unsettled` symbols.
pub(super) struct Challenge<'a> {
    pub facts: Vec<Term<'a>>,
    pub escape: Term<'a>,
    pub unsettled: FxHashSet<SymbolId>,
    /// What some meaning has to satisfy, or the fault is an earlier step's.
    pub conditions: Vec<Term<'a>>,
    /// The symbols and the free variables that a model interprets, each with the sorts of its arguments and its result.
    pub signature: Vec<(Head, Vec<Term<'a>>, Term<'a>)>,
    /// The sorts of individuals. None if there is polymorphism, for then all are taken to be one set.
    pub sorts: Vec<Term<'a>>,
    pub numerals: Vec<Term<'a>>,
    pub has_numbers: bool,
}

impl<'a> Claim<'a> {
    /// One that gives no symbol a meaning.
    pub fn plain(premises: Vec<Term<'a>>, conclusion: Term<'a>) -> Self {
        Self {
            premises,
            conclusion,
            unsettled: FxHashSet::default(),
            definitions: Vec::new(),
        }
    }

    pub fn formulas(&self) -> impl Iterator<Item = Term<'a>> {
        self.premises
            .iter()
            .chain(&self.definitions)
            .copied()
            .chain([self.conclusion])
    }

    /// None if it has functions as values, or a theory that no model here interprets.
    pub(super) fn challenge(self, terms: &Terms<'a>) -> Option<Challenge<'a>> {
        let Self {
            premises,
            mut conclusion,
            unsettled,
            definitions,
        } = self;
        let (dependent, mut facts): (Vec<_>, Vec<_>) = premises
            .into_iter()
            .partition(|premise| unsettled.iter().any(|&symbol| premise.mentions(symbol)));
        let mut signature = Vec::new();
        if unsettled.is_empty() && conclusion.head == Head::Forall {
            let vars = terms.values_for(conclusion, |at, sort| terms.var(at as u32, sort));
            signature.extend(vars.iter().map(|var| (var.head, Vec::new(), var.args[0])));
            conclusion = terms.open(conclusion, &vars);
        }
        let escape = terms.chain(
            Head::And,
            &definitions,
            terms.chain(Head::Imp, &dependent, conclusion),
        );

        let (mut symbols, mut sorts, mut is_first_order) = (BTreeSet::new(), Vec::new(), true);
        let (mut numerals, mut objects) = (Vec::new(), Vec::new());
        for formula in facts.iter().chain([&escape]) {
            formula.visit(&mut |term| {
                is_first_order &=
                    !matches!(term.head, Head::Arrow | Head::Choice | Head::Inhabitant);
                sorts.extend((term.head.is_binder() || term.is_var()).then(|| term.args[0]));
                sorts.extend((term.head == Head::Prop).then_some(term));
                let is_new = term.symbol().is_some_and(|symbol| symbols.insert(symbol));
                match terms.interpretation(term) {
                    Interpretation::Numeral(..) if is_new => numerals.push(term),
                    Interpretation::DistinctObject if is_new => objects.push(term),
                    _ => {}
                }
                true
            });
        }
        sorts.extend(signature.iter().map(|&(.., sort)| sort));
        let (mut has_numbers, mut has_truth_values) =
            (false, sorts.iter().any(|sort| sort.head == Head::Prop));
        let mut names = FxHashSet::default();
        for id in symbols {
            let symbol = terms.symbol(id);
            // Where types are left unsaid, one symbol may have been read as two.
            (symbol.is_interpreted()
                || names.insert((
                    &symbol.name,
                    symbol.params.len(),
                    symbol.result.head == Head::Set,
                )))
            .then_some(())?;
            match symbol.interpretation {
                Interpretation::Free | Interpretation::DistinctObject => {
                    has_truth_values |= symbol.params.iter().any(|sort| sort.head == Head::Prop);
                    sorts.extend(
                        symbol
                            .params
                            .iter()
                            .chain(Some(&symbol.result).filter(|sort| sort.head != Head::Set)),
                    );
                    signature.push((Head::Symbol(id), symbol.params.clone(), symbol.result));
                }
                Interpretation::Numbers(_)
                | Interpretation::Numeral(..)
                | Interpretation::Operator(..) => has_numbers = true,
                Interpretation::Conditional => {}
                _ => return None,
            }
        }
        has_numbers |= sorts.iter().any(|&sort| terms.domain(sort).is_some());
        is_first_order &= sorts
            .iter()
            .all(|&sort| has_any_size_or_numbers(terms, sort));
        let is_polymorphic = sorts.iter().any(|sort| sort.head == Head::Set);
        // A variable for a sort might stand for one that has a size of its own.
        let is_theory_sort =
            |symbol: &Symbol<'_>| symbol.is_interpreted() && symbol.result.head == Head::Set;
        let has_fixed_sorts = has_truth_values
            || terms.is_higher_order()
            || terms
                .symbol_ids()
                .any(|id| is_theory_sort(terms.symbol(id)));
        if !is_first_order || is_polymorphic && has_fixed_sorts || objects.len() > MOST_OBJECTS {
            return None;
        }
        for (at, &object) in objects.iter().enumerate() {
            let others = objects[..at]
                .iter()
                .filter(|&&other| terms.sort_of(other) == terms.sort_of(object));
            facts.extend(others.map(|&other| terms.not(terms.equation(other, object))));
        }
        sorts.retain(|&sort| {
            !is_polymorphic && sort.head != Head::Prop && terms.domain(sort).is_none()
        });
        sorts.sort_by_key(|sort| sort.id);
        sorts.dedup();
        let conditions = [definitions, dependent].concat();
        Some(Challenge {
            facts,
            escape,
            unsettled,
            conditions,
            signature,
            sorts,
            numerals,
            has_numbers,
        })
    }
}

/// Whether a model may give the sort any number of elements, unless it is `$o` or one of numbers.
/// That is not so of functions, arrays and datatypes.
fn has_any_size_or_numbers<'a>(terms: &Terms<'a>, sort: Term<'a>) -> bool {
    sort.head != Head::Arrow
        && matches!(
            terms.interpretation(sort),
            Interpretation::Free | Interpretation::Numbers(_)
        )
}
