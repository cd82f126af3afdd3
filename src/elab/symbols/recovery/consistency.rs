//! Arc consistency: a symbol keeps a place only if each of its clauses has a solution with that
//! place.

use super::constraint::Constraint;
use super::meaning::{Assignment, Domains};
use super::solutions::solutions;
use super::state::State;
use crate::elab::search::Budget;
use crate::kernel::SymbolId;
use crate::limits::symbols::MOST_SOLUTIONS;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// Narrows the domains until nothing changes, and gives the constraints that were not found to be
/// unsolvable. The `constraints` are sorted by their number of names. The wide ones are passed
/// over.
pub(super) fn narrow_domains<'c, 'a>(
    state: &mut State<'_, 'a>,
    constraints: &'c [Constraint<'c, 'a>],
    budget: Budget<'a>,
) -> Vec<&'c Constraint<'c, 'a>> {
    let narrow_count = constraints.partition_point(|constraint| !constraint.is_wide());
    let mut constraints_on: FxHashMap<SymbolId, Vec<usize>> = FxHashMap::default();
    for (at, constraint) in constraints[..narrow_count].iter().enumerate() {
        for &symbol in &constraint.unknowns {
            constraints_on.entry(symbol).or_default().push(at);
        }
    }

    // The worklist is ordered, so small clauses settle first. That spares a large one most of its
    // solutions.
    let mut worklist: BTreeSet<usize> = (0..narrow_count).collect();
    let mut unsolvable = FxHashSet::default();
    while let Some(at) = worklist.pop_first() {
        // No one clause may use up the budget.
        let budget = budget.half();
        let solutions = solutions(state, &constraints[at], MOST_SOLUTIONS, budget);
        // A list that may be incomplete rules nothing out.
        if budget.is_spent() || solutions.len() == MOST_SOLUTIONS {
            continue;
        }
        if solutions.is_empty() {
            unsolvable.insert(at);
        }
        for (symbol, places) in places_in(&solutions) {
            let count = places.len();
            let before = state.domains.insert(symbol, places);
            // A smaller domain may take solutions from the other clauses with this symbol.
            if before.is_none_or(|before| before.len() > count) {
                worklist.extend(constraints_on[&symbol].iter().filter(|&&other| other != at));
            }
        }
    }
    let solvable = (0..constraints.len()).filter(|at| !unsolvable.contains(at));
    solvable.map(|at| &constraints[at]).collect()
}

/// The places that each symbol has in some solution.
fn places_in<'a>(solutions: &[Assignment<'a>]) -> Domains<'a> {
    let mut places = Domains::default();
    for (&symbol, meaning) in solutions.iter().flatten() {
        places.entry(symbol).or_default().insert(meaning.place);
    }
    places
}
