//! How much a search may do. Work is counted in operations on terms, not in seconds, so results
//! repeat. A budget depends on nothing but the size of its own step.

use crate::kernel::Terms;
use crate::limits::steps::Allowance;

/// A deadline on the counter of work that [`Terms`] keeps. Copies of a budget therefore share what
/// is spent.
#[derive(Clone, Copy)]
pub(crate) struct Budget<'a> {
    terms: &'a Terms<'a>,
    /// The work that it allowed at the start.
    amount: u64,
    /// It is spent once the counter has passed this.
    deadline: u64,
}

impl<'a> Budget<'a> {
    /// For a step of `size` nodes, from now on.
    pub fn new(terms: &'a Terms<'a>, allowance: Allowance, size: u64) -> Self {
        let for_size = allowance.per_node.saturating_mul(size);
        let amount = allowance.base.saturating_add(for_size).min(allowance.most);
        Self {
            terms,
            amount,
            deadline: terms.work() + amount,
        }
    }

    /// The same amount again, from now on. Building the proof of what a search has found must not
    /// fail because the search was costly.
    pub fn renewed(self) -> Self {
        Self {
            deadline: self.terms.work() + self.amount,
            ..self
        }
    }

    /// Half of what is left.
    pub fn half(self) -> Self {
        let left = self.deadline.saturating_sub(self.terms.work());
        Self {
            deadline: self.deadline - left / 2,
            ..self
        }
    }

    pub fn terms(self) -> &'a Terms<'a> {
        self.terms
    }

    /// Charges for `work`, and gives none if the budget is spent, so that `?` ends the search.
    pub fn charge(self, work: usize) -> Option<()> {
        self.terms.spend(work);
        (self.terms.work() <= self.deadline).then_some(())
    }

    /// Asking costs a unit, so a loop that asks comes to an end even if it does no other work.
    pub fn is_spent(self) -> bool {
        self.charge(1).is_none()
    }

    /// Ends a list of alternatives once the budget is spent, or backtracking would still go through
    /// them all.
    pub fn limit<I: IntoIterator>(
        self,
        alternatives: I,
    ) -> impl Iterator<Item = I::Item> + use<'a, I> {
        alternatives
            .into_iter()
            .take_while(move |_| self.charge(0).is_some())
    }
}
