//! The stages of recovery, for all the clauses of one formula together.

use super::constraint::{Constraint, components};
use super::define::define_all;
use super::lets::{define_aliases, without_aliases};
use super::meaning::{Assignment, Subformulas, add_complements, nameable_subformulas};
use super::solve::solve;
use super::state::{ArgumentOrder, State};
use super::values::ValueNames;
use crate::dialect::symbols::may_stand_negated;
use crate::elab::search::{Assumptions, Budget, OccurrenceTree};
use crate::elab::symbols::extension::Extension;
use crate::graph::LetDefinition;

/// Defines the fresh symbols of `clauses`, which all come from the tree's formula, as far as their
/// meaning can be told.
pub(crate) fn recover<'a>(
    extension: &mut Extension<'a>,
    tree: &OccurrenceTree<'a>,
    lets: &[LetDefinition<'a>],
    clauses: &[Assumptions<'a>],
    budget: Budget<'a>,
) {
    if lets.is_empty() {
        return recover_all(extension, tree, clauses, budget);
    }
    define_aliases(extension, tree, lets, clauses, budget);
    let plain = clauses
        .iter()
        .map(|clause| without_aliases(&extension.symbols, clause));
    let plain = Vec::from_iter(plain);
    recover_all(extension, tree, &plain, budget.renewed());
}

/// Defines the names and the Skolem symbols.
fn recover_all<'a>(
    extension: &mut Extension<'a>,
    tree: &OccurrenceTree<'a>,
    clauses: &[Assumptions<'a>],
    budget: Budget<'a>,
) {
    let terms = budget.terms();
    let mark = extension.mark();
    let value_names = ValueNames::among(terms, &extension.symbols, clauses);
    recover_places(extension, tree, clauses, budget);
    // The clauses of a subformula's name may look like those of a value's name, so that reading
    // comes second.
    if value_names.is_any_fresh(&extension.symbols) {
        extension.roll_back(mark);
        let plain: Vec<Assumptions<'a>> = clauses
            .iter()
            .filter_map(|clause| value_names.eliminate(terms, clause))
            .collect();
        recover_places(extension, tree, &plain, budget.renewed());
        value_names.define(terms, &mut extension.symbols);
    }
}

/// Defines the symbols that stand for a subformula or an existential variable.
fn recover_places<'a>(
    extension: &mut Extension<'a>,
    tree: &OccurrenceTree<'a>,
    clauses: &[Assumptions<'a>],
    budget: Budget<'a>,
) {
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
    for component in components(constraints) {
        let mut best = Assignment::default();
        // The first attempt must leave some budget for the second.
        if !solve(
            start(ArgumentOrder::Vampire),
            &component,
            &mut best,
            budget.half(),
        ) {
            solve(start(ArgumentOrder::Any), &component, &mut best, budget);
        }
        assignment.extend(best);
    }
    define_all(extension, tree, &assignment, budget.renewed());
}
