//! How much a search may do. Work is counted in operations on terms, not in seconds, so results repeat.
//! A budget depends on nothing but the size of its own step.

use crate::kernel::Terms;

/// The work that a kind of search is allowed. A hundred million is about a second.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    base: u64,
    /// For each node in the formulas of the step.
    per_node: u64,
    most: u64,
}

impl Allowance {
    /// A rule's own method nearly always succeeds, so it may take a few seconds on a large step.
    pub const OWN_METHOD: Self = Self {
        base: 20_000_000,
        per_node: 2_000,
        most: 200_000_000,
    };
    /// Each hole pays for every other method, and a proof may have thousands of holes.
    pub const FALLBACK: Self = Self {
        base: 4_000_000,
        per_node: 200,
        most: 20_000_000,
    };
    /// A competition leaves time for a few steps that are coarse.
    pub const LAST_TRY: Self = Self {
        base: 200_000_000,
        per_node: 0,
        most: 200_000_000,
    };
}

/// The SAT solver makes no terms, so it is bounded by the literals and hints of its learnt clauses.
/// The script has a node for each that is needed, and no checker would get through more.
pub(crate) const MOST_LEARNT: usize = 30_000_000;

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
