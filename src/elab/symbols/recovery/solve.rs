//! The backtracking search, which picks a solution for each constraint so that all agree.

use super::consistency::narrow_domains;
use super::constraint::Constraint;
use super::meaning::Assignment;
use super::solutions::{narrow_likely_unnamed, solutions};
use super::state::{ArgumentOrder, State};
use crate::elab::search::{Budget, Constraints, Search};
use crate::kernel::{SymbolId, Terms};
use crate::limits::symbols::{
    CLAUSES_COMPARED_PER_UNIT, MOST_NAMES_IN_NARROW_CLAUSE, MOST_SOLUTIONS,
};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;

/// Whether the constraints have a common solution, which is put in `best`. If not, `best` is
/// replaced by each larger partial solution that is met.
pub(super) fn solve<'a>(
    mut state: State<'_, 'a>,
    constraints: &[Constraint<'_, 'a>],
    best: &mut Assignment<'a>,
    budget: Budget<'a>,
) -> bool {
    let solvable = narrow_domains(&mut state, constraints, budget);
    // A clause without a solution may need another order of arguments. If it has none in any order,
    // it is wrong, and is left out so that it does not spoil the others.
    let has_all = solvable.len() == constraints.len();
    if state.order == ArgumentOrder::Vampire && !has_all {
        return false;
    }
    for constraint in &solvable {
        if constraint.is_wide() {
            narrow_likely_unnamed(&mut state, constraint, budget);
        }
    }
    let goals = in_search_order(solvable, budget.terms());
    Search::solve(budget, &mut Solver { state, best }, goals.into_iter()) && has_all
}

/// Wide clauses go first, since they need a different place for each name. Then come those that
/// share an unknown with an earlier clause, and then those with most unknowns. A clause whose
/// unknowns are all assigned follows at once, as a check.
fn in_search_order<'c, 'a>(
    mut pending: Vec<&'c Constraint<'c, 'a>>,
    terms: &Terms<'a>,
) -> Vec<&'c Constraint<'c, 'a>> {
    let mut order = Vec::new();
    let mut assigned = FxHashSet::default();
    while let Some(at) = most_urgent(&pending, &assigned) {
        terms.spend(pending.len() / CLAUSES_COMPARED_PER_UNIT);
        let next = pending.remove(at);
        assigned.extend(&next.unknowns);
        order.push(next);
        let checks = pending.extract_if(.., |constraint| {
            count_unassigned(constraint, &assigned) == 0
        });
        order.extend(checks);
    }
    order
}

/// The position of the constraint to solve next. Of equally urgent ones it is the first.
fn most_urgent(pending: &[&Constraint<'_, '_>], assigned: &FxHashSet<SymbolId>) -> Option<usize> {
    (0..pending.len()).min_by_key(|&at| {
        let constraint = pending[at];
        // All narrow clauses count as equally wide.
        let width = constraint.names.len().max(MOST_NAMES_IN_NARROW_CLAUSE);
        let unassigned = count_unassigned(constraint, assigned);
        let shares_an_unknown = unassigned < constraint.unknowns.len();
        Reverse((width, shares_an_unknown, unassigned))
    })
}

fn count_unassigned(constraint: &Constraint<'_, '_>, assigned: &FxHashSet<SymbolId>) -> usize {
    let unknowns = constraint.unknowns.iter();
    unknowns.filter(|symbol| !assigned.contains(symbol)).count()
}

/// Recovery as a problem for the shared search. Each goal is a constraint.
struct Solver<'b, 's, 'a> {
    state: State<'s, 'a>,
    /// The solution, or else the most that was assigned on the way.
    best: &'b mut Assignment<'a>,
}

impl<'s, 'a> Solver<'_, 's, 'a> {
    /// Whether the remaining goals can be solved once `solution` is assigned.
    fn try_solution(
        &mut self,
        solution: Assignment<'a>,
        search: &mut Search<'a, &'s Constraint<'s, 'a>>,
    ) -> bool {
        search.attempt(self, |solver, _| {
            solver.state.assignment.extend(solution);
            true
        })
    }
}

impl<'s, 'a> Constraints<'a> for Solver<'_, 's, 'a> {
    type Goal = &'s Constraint<'s, 'a>;
    type Mark = usize;

    fn mark(&self) -> usize {
        self.state.assignment.len()
    }

    fn undo(&mut self, mark: usize) {
        // If the search fails or is cut short, the largest assignment still proves some of the
        // clauses.
        if self.state.assignment.len() > self.best.len() {
            self.best.clone_from(&self.state.assignment);
        }
        self.state.assignment.truncate(mark);
    }

    fn count_ways(&mut self, _: Self::Goal, _: usize) -> usize {
        // Counting would cost as much as solving, and the goals are in order already.
        0
    }

    fn branch(&mut self, constraint: Self::Goal, search: &mut Search<'a, Self::Goal>) -> bool {
        // With the domains narrowed, the first solution nearly always does, so the others are
        // listed only if it fails.
        let Some(first) = solutions(&self.state, constraint, 1, search.budget).pop() else {
            return false;
        };
        if self.try_solution(first, search) {
            return true;
        }
        let all = solutions(&self.state, constraint, MOST_SOLUTIONS, search.budget);
        all.into_iter()
            .skip(1)
            .any(|solution| self.try_solution(solution, search))
    }

    fn accept(&mut self) -> bool {
        self.best.clone_from(&self.state.assignment);
        true
    }
}
