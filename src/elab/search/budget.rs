//! How much a search may do. Work is counted in operations on terms, not in seconds, so results repeat.
//! A budget depends on nothing but the size of its own step.

use crate::kernel::Terms;
use crate::limits::steps::Allowance;

#[derive(Clone, Copy)]
pub(crate) struct Budget<'a> {
    terms: &'a Terms<'a>,
    amount: u64,
    deadline: u64,
}

impl<'a> Budget<'a> {
    /// For a step of `size` nodes, from now on.
    pub fn new(
        terms: &'a Terms<'a>,
        Allowance {
            base,
            per_node,
            most,
        }: Allowance,
        size: u64,
    ) -> Self {
        Self {
            terms,
            amount: base.saturating_add(per_node.saturating_mul(size)).min(most),
            deadline: 0,
        }
        .renewed()
    }

    /// The same amount again. Writing out what a search has found must not fail for what the search cost.
    pub fn renewed(self) -> Self {
        Self {
            deadline: self.terms.work() + self.amount,
            ..self
        }
    }

    /// Half of what is left.
    pub fn half(self) -> Self {
        Self {
            deadline: self.deadline - self.deadline.saturating_sub(self.terms.work()) / 2,
            ..self
        }
    }

    pub fn terms(self) -> &'a Terms<'a> {
        self.terms
    }

    /// Charges for `work`, and gives none if the budget is spent.
    pub fn charge(self, work: usize) -> Option<()> {
        self.terms.spend(work);
        (self.terms.work() <= self.deadline).then_some(())
    }

    pub fn is_spent(self) -> bool {
        self.charge(1).is_none()
    }

    /// Ends a list of alternatives once the budget is spent, or backtracking would still go through them all.
    pub fn limit<I: IntoIterator>(
        self,
        alternatives: I,
    ) -> impl Iterator<Item = I::Item> + use<'a, I> {
        alternatives
            .into_iter()
            .take_while(move |_| self.charge(0).is_some())
    }
}
