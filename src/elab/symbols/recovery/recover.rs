//! The stages of recovery, for all the clauses of one formula together.

use super::atoms::{fitting_atoms, fresh_names, named_atom};
use super::cases::{has_case, without_cases};
use super::constraint::{Constraint, components};
use super::define::define_all;
use super::lets::{define_aliases, without_aliases};
use super::meaning::{Assignment, Subformulas, add_complements, nameable_subformulas};
use super::patterns::{has_pattern, without_patterns};
use super::solve::solve;
use super::state::{ArgumentOrder, State};
use super::values::ValueNames;
use crate::dialect::symbols::may_stand_negated;
use crate::elab::search::{Assumptions, Budget, OccurrenceTree};
use crate::elab::symbols::extension::Extension;
use crate::graph::LetDefinition;
use crate::limits::symbols::MOST_ATOMS_GUESSED;

/// Defines the fresh symbols of `clauses`, which all come from the tree's formula, as far as their
/// meaning can be told.
pub(crate) fn recover<'a>(
    extension: &mut Extension<'a>,
    tree: &OccurrenceTree<'a>,
    lets: &[LetDefinition<'a>],
    clauses: &[Assumptions<'a>],
    budget: Budget<'a>,
) {
    let terms = budget.terms();
    if !lets.is_empty() {
        define_aliases(extension, tree, lets, clauses, budget);
    }
    let mark = extension.mark();
    let guesses = clauses
        .iter()
        .filter_map(|clause| named_atom(&extension.symbols, terms, clause));
    let guesses = Vec::from_iter(guesses.take(MOST_ATOMS_GUESSED));
    let names = fresh_names(&extension.symbols, terms, clauses);
    if recover_all(extension, tree, clauses, budget) {
        return;
    }
    let has_patterns = clauses.iter().any(|clause| has_pattern(terms, clause));
    if !has_patterns && guesses.is_empty() && names.is_empty() {
        return;
    }
    extension.roll_back(mark);
    if has_patterns {
        let tested = clauses.iter().map(|clause| without_patterns(terms, clause));
        if recover_all(extension, tree, &Vec::from_iter(tested), budget) {
            return;
        }
        extension.roll_back(mark);
    }
    // The clause of an atom's name looks like many others, so such a guess comes last.
    let fitting = fitting_atoms(extension, tree, &names, budget.renewed());
    for [name, atom] in fitting.into_iter().chain(guesses) {
        if extension.symbols.define_alias(name, atom).is_some()
            && recover_all(extension, tree, clauses, budget)
        {
            return;
        }
        extension.roll_back(mark);
    }
    recover_all(extension, tree, clauses, budget);
}

/// Defines the names and the Skolem symbols, and tells whether that accounts for each clause.
fn recover_all<'a>(
    extension: &mut Extension<'a>,
    tree: &OccurrenceTree<'a>,
    clauses: &[Assumptions<'a>],
    budget: Budget<'a>,
) -> bool {
    let terms = budget.terms();
    let mark = extension.mark();
    let clauses = clauses
        .iter()
        .map(|clause| without_aliases(&extension.symbols, clause));
    let clauses = Vec::from_iter(clauses);
    let value_names = ValueNames::among(terms, &extension.symbols, &clauses);
    let is_complete = recover_places(extension, tree, &clauses, budget.renewed());
    // The clauses of a subformula's name may look like those of a value's name or of a case, so
    // those readings come second.
    let has_values = value_names.is_any_fresh(&extension.symbols);
    if !has_values && (is_complete || !clauses.iter().any(|clause| has_case(terms, clause))) {
        return is_complete;
    }
    extension.roll_back(mark);
    let plain = clauses
        .iter()
        .filter_map(|clause| value_names.eliminate(terms, clause))
        .map(|clause| without_cases(terms, &clause));
    let is_complete = recover_places(extension, tree, &Vec::from_iter(plain), budget.renewed());
    value_names.define(terms, &mut extension.symbols);
    is_complete
}

/// Defines the symbols that stand for a subformula or an existential variable, and tells whether
/// each clause has a solution with them.
fn recover_places<'a>(
    extension: &mut Extension<'a>,
    tree: &OccurrenceTree<'a>,
    clauses: &[Assumptions<'a>],
    budget: Budget<'a>,
) -> bool {
    let terms = budget.terms();
    let constraints: Vec<Constraint<'_, 'a>> = clauses
        .iter()
        .map(|clause| Constraint::new(&extension.symbols, terms, clause))
        .filter(|constraint| !constraint.unknowns.is_empty())
        .collect();
    let has_names = constraints
        .iter()
        .any(|constraint| !constraint.names.is_empty());
    let mut subformulas = if has_names {
        nameable_subformulas(tree, budget)
    } else {
        Subformulas::default()
    };
    let names = constraints.iter().flat_map(|constraint| &constraint.names);
    let mut symbols = names.filter_map(|name| name.atom().symbol());
    if symbols.any(|id| may_stand_negated(&terms.symbol(id).name)) {
        add_complements(terms, &mut subformulas);
    }
    let start = |order| State::new(terms, tree, &subformulas, order);

    let mut assignment = Assignment::default();
    let mut is_complete = true;
    for component in components(constraints) {
        let mut best = Assignment::default();
        let mut attempt = |order, budget| solve(start(order), &component, &mut best, budget);
        // The first attempt must leave some budget for the second.
        is_complete &=
            attempt(ArgumentOrder::Vampire, budget.half()) || attempt(ArgumentOrder::Any, budget);
        assignment.extend(best);
    }
    define_all(extension, tree, &assignment, budget.renewed());
    is_complete
}
