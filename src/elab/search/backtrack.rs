//! The backtracking search: depth first, through an agenda of goals, the most constrained goal first.

use super::budget::Budget;
use crate::stack::deeper;

/// Only so many goals are compared, or each choice would take time in proportion to a wide clause.
const MOST_COMPARED: usize = 256;

/// What is being solved, with its partial solution.
pub(crate) trait Constraints<'a>: Sized {
    type Goal: Copy;
    /// A state of the partial solution that the search can go back to.
    type Mark;

    fn mark(&self) -> Self::Mark;

    fn undo(&mut self, mark: Self::Mark);

    /// Roughly, the number of ways to meet the goal, counted no further than `most`. A goal with one
    /// way or none is taken at once. Among equals, the one added last is.
    fn count_ways(&mut self, goal: Self::Goal, most: usize) -> usize;

    /// Tries each way to meet the goal with [`Search::attempt`], until one leads to a solution.
    fn branch(&mut self, goal: Self::Goal, search: &mut Search<'a, Self::Goal>) -> bool;

    /// Whether to stop at this solution.
    fn accept(&mut self) -> bool {
        true
    }
}

pub(crate) struct Search<'a, G> {
    pub budget: Budget<'a>,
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
        Self {
            budget,
            agenda: goals.rev().collect(),
        }
        .attempt(constraints, |_, _| true)
    }

    /// Takes one step, which may add goals, and goes on from there. Leaves no trace if that fails.
    pub fn attempt<C: Constraints<'a, Goal = G>>(
        &mut self,
        constraints: &mut C,
        step: impl FnOnce(&mut C, &mut Vec<G>) -> bool,
    ) -> bool {
        let (mark, pending) = (constraints.mark(), self.agenda.len());
        let solved = !self.budget.is_spent()
            && step(constraints, &mut self.agenda)
            && deeper(|| self.next_goal(constraints));
        if !solved {
            constraints.undo(mark);
            self.agenda.truncate(pending);
        }
        solved
    }

    fn next_goal<C: Constraints<'a, Goal = G>>(&mut self, constraints: &mut C) -> bool {
        let Some(at) = self.most_constrained(constraints) else {
            return constraints.accept();
        };
        let goal = self.agenda.remove(at);
        let solved = constraints.branch(goal, self);
        if !solved {
            self.agenda.insert(at, goal);
        }
        solved
    }

    fn most_constrained<C: Constraints<'a, Goal = G>>(&self, constraints: &mut C) -> Option<usize> {
        let (mut fewest, mut best) = (usize::MAX, self.agenda.len().checked_sub(1)?);
        for (at, &goal) in
            self.agenda
                .iter()
                .enumerate()
                .rev()
                .take(if best == 0 { 0 } else { MOST_COMPARED })
        {
            match constraints.count_ways(goal, fewest) {
                0 | 1 => return Some(at),
                count if count < fewest => (fewest, best) = (count, at),
                _ => {}
            }
        }
        self.budget.charge(self.agenda.len().min(MOST_COMPARED) / 8);
        Some(best)
    }
}
