//! What is known of the unknowns while the clauses of one formula are solved.

use super::meaning::{Assignment, Domains, Place, Subformulas};
use crate::elab::search::{Occurrence, OccurrenceTree};
use crate::kernel::{SymbolId, Term, Terms};
use rustc_hash::FxHashMap;

/// The order in which a symbol may take the variables that it depends on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ArgumentOrder {
    /// That of `name_params` and `skolem_params`. It prunes much, so it is tried first.
    Vampire,
    Any,
}

/// The state of one attempt to solve a group of constraints.
pub(super) struct State<'s, 'a> {
    pub terms: &'a Terms<'a>,
    /// The formula that the clauses come from.
    pub tree: &'s OccurrenceTree<'a>,
    /// The places that a name can have.
    pub subformulas: &'s Subformulas<'a>,
    pub order: ArgumentOrder,
    pub domains: Domains<'a>,
    /// The meanings that the search has chosen so far.
    pub assignment: Assignment<'a>,
    /// For the names of a wide clause, the subformulas that each clause with just those names could
    /// take literals from. Such a subformula probably has no name.
    pub likely_unnamed: FxHashMap<Vec<Term<'a>>, Vec<Occurrence<'a>>>,
}

impl<'s, 'a> State<'s, 'a> {
    /// The state in which each symbol may have any place.
    pub fn new(
        terms: &'a Terms<'a>,
        tree: &'s OccurrenceTree<'a>,
        subformulas: &'s Subformulas<'a>,
        order: ArgumentOrder,
    ) -> Self {
        Self {
            terms,
            tree,
            subformulas,
            order,
            domains: Domains::default(),
            assignment: Assignment::default(),
            likely_unnamed: FxHashMap::default(),
        }
    }

    /// The subformulas that may follow from the assumption `name`, by the definition of its
    /// predicate.
    pub fn consequences(&self, name: Term<'a>) -> impl Iterator<Item = Occurrence<'a>> {
        let atom = name.atom();
        let places = self.places_of(atom);
        self.terms.spend(places.len());
        places.into_iter().filter_map(move |place| {
            let Place::Subformula(named) = place else {
                return None;
            };
            let consequence = if name.is_positive() {
                named
            } else {
                named.complement(self.terms)
            };
            let params = self.subformulas.get(&consequence)?;
            (params.len() == atom.args.len()).then_some(consequence)
        })
    }

    /// The places that the predicate of the atom may still have.
    fn places_of(&self, atom: Term<'a>) -> Vec<Place<'a>> {
        if let Some(symbol) = atom.symbol() {
            if let Some(meaning) = self.assignment.get(&symbol) {
                return vec![meaning.place];
            }
            if let Some(domain) = self.domains.get(&symbol) {
                return domain.iter().copied().collect();
            }
        }
        self.subformulas
            .keys()
            .copied()
            .map(Place::Subformula)
            .collect()
    }

    /// What the predicate of the assumption `name` must stand for, if the assumption is to
    /// contradict `occurrence`.
    pub fn named_subformula(&self, name: Term<'a>, occurrence: Occurrence<'a>) -> Occurrence<'a> {
        let named = if name.is_positive() {
            occurrence.complement(self.terms)
        } else {
            occurrence
        };
        named.shared()
    }

    /// Whether the symbol may still have this place.
    pub fn allows(&self, symbol: SymbolId, place: Place<'a>) -> bool {
        if let Some(meaning) = self.assignment.get(&symbol) {
            return meaning.place == place;
        }
        self.domains
            .get(&symbol)
            .is_none_or(|domain| domain.contains(&place))
    }

    /// Whether the term has a symbol at its root that the search has not given a meaning yet.
    pub fn is_unassigned(&self, term: Term<'a>) -> bool {
        term.symbol()
            .is_some_and(|symbol| !self.assignment.contains_key(&symbol))
    }
}
