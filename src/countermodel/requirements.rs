//! What a model has to interpret, and to make true and false, in order to refute a claim.

use super::claim::Claim;
use crate::kernel::{Head, Interpretation, SymbolId, Term, Terms};
use crate::limits::countermodel::MOST_DISTINCT_OBJECTS;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// In a countermodel the `facts` hold, and `to_falsify` is false under every meaning of the
/// `unsettled` symbols.
pub(super) struct Requirements<'a> {
    /// The premises that have no unsettled symbol, and that distinct objects differ.
    pub facts: Vec<Term<'a>>,
    /// The definitions hold, and the other premises imply the conclusion.
    pub to_falsify: Term<'a>,
    pub unsettled: FxHashSet<SymbolId>,
    /// The definitions and those other premises. If no meaning satisfies them, the fault is an
    /// earlier step's.
    pub conditions: Vec<Term<'a>>,
    pub signature: Vec<Declaration<'a>>,
    /// The sorts of individuals. None if there is polymorphism, for then all are taken to be one
    /// set.
    pub sorts: Vec<Term<'a>>,
    pub numerals: Vec<Term<'a>>,
    pub has_numbers: bool,
}

/// A symbol or a free variable that a model interprets, with the sorts of its arguments and of its
/// result.
pub(super) struct Declaration<'a> {
    pub head: Head,
    pub params: Vec<Term<'a>>,
    pub result: Term<'a>,
}

impl<'a> Requirements<'a> {
    /// None if the claim has functions as values, or a theory that no model here interprets.
    pub fn of(terms: &Terms<'a>, claim: Claim<'a>) -> Option<Self> {
        let Claim {
            premises,
            mut conclusion,
            unsettled,
            definitions,
        } = claim;
        let is_dependent =
            |premise: &Term<'a>| unsettled.iter().any(|&symbol| premise.mentions(symbol));
        let (dependent, mut facts): (Vec<_>, Vec<_>) = premises.into_iter().partition(is_dependent);

        // The model is to show the values at which the conclusion fails. With unsettled symbols it
        // cannot, since those values may depend on their meaning.
        let mut vars = Vec::new();
        if unsettled.is_empty() && conclusion.head == Head::Forall {
            vars = terms.values_for(conclusion, |at, sort| terms.var(at as u32, sort));
            conclusion = terms.open(conclusion, &vars);
        }
        let inference = terms.chain(Head::Imp, &dependent, conclusion);
        let to_falsify = terms.chain(Head::And, &definitions, inference);

        let formulas = facts.iter().copied().chain([to_falsify]);
        let inventory = Inventory::of(terms, formulas, &vars)?;
        if !inventory.is_supported(terms) {
            return None;
        }
        facts.extend(distinctness(terms, &inventory.objects));
        Some(Self {
            facts,
            to_falsify,
            unsettled,
            conditions: [definitions, dependent].concat(),
            sorts: inventory.sorts_of_individuals(terms),
            signature: inventory.signature,
            numerals: inventory.numerals,
            has_numbers: inventory.has_numbers,
        })
    }
}

/// That any two of the distinct objects with one sort differ.
fn distinctness<'a>(terms: &Terms<'a>, objects: &[Term<'a>]) -> Vec<Term<'a>> {
    let mut disequations = Vec::new();
    for (at, &object) in objects.iter().enumerate() {
        for &earlier in &objects[..at] {
            if terms.sort_of(earlier) == terms.sort_of(object) {
                disequations.push(terms.not(terms.equation(earlier, object)));
            }
        }
    }
    disequations
}

/// What occurs in some formulas.
#[derive(Default)]
struct Inventory<'a> {
    signature: Vec<Declaration<'a>>,
    /// With repeats.
    sorts: Vec<Term<'a>>,
    numerals: Vec<Term<'a>>,
    objects: Vec<Term<'a>>,
    has_numbers: bool,
    /// Whether `$o` is the sort of a variable or of an argument.
    has_truth_values: bool,
    /// Whether there is a function sort, a choice or an arbitrary element.
    is_beyond_first_order: bool,
}

impl<'a> Inventory<'a> {
    /// `vars` are the free variables. None if there is a symbol that no model here interprets.
    fn of(
        terms: &Terms<'a>,
        formulas: impl Iterator<Item = Term<'a>>,
        vars: &[Term<'a>],
    ) -> Option<Self> {
        let mut inventory = Self::default();
        let mut symbols = BTreeSet::new();
        for formula in formulas {
            formula.visit(&mut |term| {
                let is_new_symbol = term.symbol().is_some_and(|symbol| symbols.insert(symbol));
                inventory.add_term(terms, term, is_new_symbol);
                true
            });
        }
        for &var in vars {
            let sort = terms.sort_of(var);
            inventory.sorts.push(sort);
            inventory.signature.push(Declaration {
                head: var.head,
                params: Vec::new(),
                result: sort,
            });
        }
        // This comes before the sorts of symbols are added, since the `$o` of a predicate does not
        // count.
        inventory.has_truth_values = inventory.sorts.iter().any(|sort| sort.head == Head::Prop);
        if has_namesakes(terms, &symbols) {
            return None;
        }
        for symbol in symbols {
            inventory.add_symbol(terms, symbol)?;
        }
        let is_numeric = |&sort: &Term<'a>| terms.domain(sort).is_some();
        inventory.has_numbers |= inventory.sorts.iter().any(is_numeric);
        Some(inventory)
    }

    /// Notes what is at the root of the term.
    fn add_term(&mut self, terms: &Terms<'a>, term: Term<'a>, is_new_symbol: bool) {
        self.is_beyond_first_order |=
            matches!(term.head, Head::Arrow | Head::Choice | Head::Inhabitant);
        if (term.head.is_binder() || term.is_var())
            && let &[sort, ..] = term.args
        {
            self.sorts.push(sort);
        }
        if term.head == Head::Prop {
            self.sorts.push(term);
        }
        match terms.interpretation(term) {
            Interpretation::Numeral(..) if is_new_symbol => self.numerals.push(term),
            Interpretation::DistinctObject if is_new_symbol => self.objects.push(term),
            _ => {}
        }
    }

    /// None if the symbol is of a theory other than arithmetic.
    fn add_symbol(&mut self, terms: &Terms<'a>, id: SymbolId) -> Option<()> {
        let symbol = terms.symbol(id);
        match symbol.interpretation {
            Interpretation::Free | Interpretation::DistinctObject => {
                self.has_truth_values |= symbol.params.iter().any(|sort| sort.head == Head::Prop);
                self.sorts.extend(&symbol.params);
                if symbol.result.head != Head::Set {
                    self.sorts.push(symbol.result);
                }
                self.signature.push(Declaration {
                    head: Head::Symbol(id),
                    params: symbol.params.clone(),
                    result: symbol.result,
                });
            }
            Interpretation::Numbers(_)
            | Interpretation::Numeral(..)
            | Interpretation::Operator(..) => self.has_numbers = true,
            Interpretation::Conditional => {}
            _ => return None,
        }
        Some(())
    }

    fn is_polymorphic(&self) -> bool {
        self.sorts.iter().any(|sort| sort.head == Head::Set)
    }

    /// Whether the models that the searches make can refute such formulas.
    fn is_supported(&self, terms: &Terms<'a>) -> bool {
        let is_first_order = !self.is_beyond_first_order
            && self
                .sorts
                .iter()
                .all(|&sort| is_supported_sort(terms, sort));
        // All sorts of a polymorphic claim get one size, but a variable might stand for one with a
        // size of its own.
        let has_fixed_sorts =
            self.has_truth_values || terms.is_higher_order() || has_theory_sort(terms);
        let may_confuse_sizes = self.is_polymorphic() && has_fixed_sorts;
        is_first_order && !may_confuse_sizes && self.objects.len() <= MOST_DISTINCT_OBJECTS
    }

    /// The sorts that a model gives a size, each once.
    fn sorts_of_individuals(&self, terms: &Terms<'a>) -> Vec<Term<'a>> {
        if self.is_polymorphic() {
            return Vec::new();
        }
        let mut sorts = self.sorts.clone();
        sorts.retain(|&sort| sort.head != Head::Prop && terms.domain(sort).is_none());
        sorts.sort_by_key(|sort| sort.id);
        sorts.dedup();
        sorts
    }
}

/// Whether two uninterpreted symbols have the same name and arity. Where types are left unsaid, one
/// symbol may have been read as two, and a model must not tell those apart.
fn has_namesakes(terms: &Terms<'_>, symbols: &BTreeSet<SymbolId>) -> bool {
    let mut seen = FxHashSet::default();
    symbols.iter().any(|&id| {
        let symbol = terms.symbol(id);
        let is_sort = symbol.result.head == Head::Set;
        !symbol.is_interpreted() && !seen.insert((&symbol.name, symbol.params.len(), is_sort))
    })
}

/// Whether the proof has any sort of a theory, such as `$int`.
fn has_theory_sort(terms: &Terms<'_>) -> bool {
    let mut symbols = terms.symbol_ids().map(|id| terms.symbol(id));
    symbols.any(|symbol| symbol.is_interpreted() && symbol.result.head == Head::Set)
}

/// Whether the sort is `$o`, is one of numbers, or may have any number of elements.
/// That is not so of functions, arrays and datatypes.
fn is_supported_sort<'a>(terms: &Terms<'a>, sort: Term<'a>) -> bool {
    sort.head != Head::Arrow
        && matches!(
            terms.interpretation(sort),
            Interpretation::Free | Interpretation::Numbers(_)
        )
}
