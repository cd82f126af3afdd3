//! The backtracking search: depth first, through an agenda of goals, the most constrained goal
//! first.
//!
//! A method describes its problem by implementing [`Constraints`]. The search picks a goal and
//! calls `branch`, which calls [`Search::attempt`] for each alternative. That takes the step and
//! goes on to the next goal, so the call stack holds the choices that are still open.

use super::budget::Budget;
use crate::limits::search::{GOALS_PER_UNIT, MOST_GOALS_COMPARED};
use crate::stack::deeper;

/// What is being solved, with its partial solution.
pub(crate) trait Constraints<'a>: Sized {
    type Goal: Copy;
    /// A state of the partial solution that the search can go back to.
    type Mark;

    fn mark(&self) -> Self::Mark;

    fn undo(&mut self, mark: Self::Mark);

    /// Roughly, the number of ways to meet the goal, counted no further than `most`. The goal with
    /// the fewest is taken next, and among equals the one that was added last.
    fn count_ways(&mut self, goal: Self::Goal, most: usize) -> usize;

    /// Tries each way to meet the goal with [`Search::attempt`], until one leads to a solution.
    fn branch(&mut self, goal: Self::Goal, search: &mut Search<'a, Self::Goal>) -> bool;

    /// Whether to stop at this solution.
    fn accept(&mut self) -> bool {
        true
    }
}

/// A search in progress, for goals of type `G`.
pub(crate) struct Search<'a, G> {
    pub budget: Budget<'a>,
    /// The goals that are yet to be met.
    agenda: Vec<G>,
}

impl<'a, G: Copy> Search<'a, G> {
    pub fn new(budget: Budget<'a>) -> Self {
        Self {
            budget,
            agenda: Vec::new(),
        }
    }

    /// Meets all `goals`, the first ones first among equals.
    pub fn solve<C: Constraints<'a, Goal = G>>(
        budget: Budget<'a>,
        constraints: &mut C,
        goals: impl DoubleEndedIterator<Item = G>,
    ) -> bool {
        let agenda = goals.rev().collect();
        let mut search = Self { budget, agenda };
        search.attempt(constraints, |_, _| true)
    }

    /// Takes one step, which may add goals, and goes on from there. If that leads to no solution,
    /// it is all undone.
    pub fn attempt<C: Constraints<'a, Goal = G>>(
        &mut self,
        constraints: &mut C,
        step: impl FnOnce(&mut C, &mut Vec<G>) -> bool,
    ) -> bool {
        let mark = constraints.mark();
        let pending = self.agenda.len();
        let solved = !self.budget.is_spent()
            && step(constraints, &mut self.agenda)
            && deeper(|| self.next_goal(constraints));
        if !solved {
            constraints.undo(mark);
            self.agenda.truncate(pending);
        }
        solved
    }

    /// Branches on the most constrained goal. With no goal left, the solution is complete.
    fn next_goal<C: Constraints<'a, Goal = G>>(&mut self, constraints: &mut C) -> bool {
        let Some(position) = self.most_constrained(constraints) else {
            return constraints.accept();
        };
        let goal = self.agenda.remove(position);
        let solved = constraints.branch(goal, self);
        if !solved {
            self.agenda.insert(position, goal);
        }
        solved
    }

    /// The position in the agenda of the goal to take next.
    fn most_constrained<C: Constraints<'a, Goal = G>>(&self, constraints: &mut C) -> Option<usize> {
        let mut best = self.agenda.len().checked_sub(1)?;
        if self.agenda.len() == 1 {
            return Some(best);
        }
        let mut fewest = usize::MAX;
        let latest_first = self.agenda.iter().enumerate().rev();
        for (position, &goal) in latest_first.take(MOST_GOALS_COMPARED) {
            let ways = constraints.count_ways(goal, fewest);
            // A goal that leaves no choice cannot be bettered.
            if ways <= 1 {
                return Some(position);
            }
            if ways < fewest {
                fewest = ways;
                best = position;
            }
        }
        let compared = self.agenda.len().min(MOST_GOALS_COMPARED);
        self.budget.charge(compared / GOALS_PER_UNIT);
        Some(best)
    }
}
