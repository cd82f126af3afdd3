//! How much work one step may take.

/// The work that one search is allowed: `base`, and `per_node` for each node in the formulas of the
/// step, up to `most`.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    pub base: u64,
    pub per_node: u64,
    pub most: u64,
}

impl Allowance {
    /// For a method that the step's rule names. It nearly always succeeds, so it may take a few
    /// seconds on a large step.
    pub const OWN_METHOD: Self = Self {
        base: 20_000_000,
        per_node: 2_000,
        most: 200_000_000,
    };

    /// For any other method. All of them run for each step that ends as a hole, and a proof may
    /// have thousands of holes.
    pub const FALLBACK: Self = Self {
        base: 4_000_000,
        per_node: 200,
        most: 20_000_000,
    };

    /// For one longer search under a competition's rules, whose time limit leaves room for a few
    /// coarse steps.
    pub const LAST_TRY: Self = Self {
        base: 200_000_000,
        per_node: 0,
        most: 200_000_000,
    };
}

/// Under a competition's rules, a search with [`Allowance::LAST_TRY`] may fail so many times in one
/// proof.
pub(crate) const MOST_FAILED_LONG_SEARCHES: usize = 3;

/// Recovering the symbols of a formula reads all its clauses, so its size counts once more for each
/// so many of them.
pub(crate) const CLAUSES_PER_RECOVERY_BUDGET: u64 = 8;
