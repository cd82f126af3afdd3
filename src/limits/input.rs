//! What vdkc reads: the size and the nesting of a proof or a problem.
//!
//! The limits of the trusted files stay in those files, which import only each other.

/// In a clause, `X7` keeps the number 7, but only up to this. Unification has a slot for each number up to the greatest.
pub(crate) const MAX_KEPT_VARIABLE_NUMBER: u32 = 2000;

/// The nodes of a sort of an SMT-LIB problem that is written out for sort inference. Sharing can make it exponential.
pub(crate) const MAX_WRITTEN_SORT_SIZE: u32 = 100;

/// The nodes of an inferred sort. Instances of instances can grow exponentially, and a larger one counts as unknown.
pub(crate) const MAX_INFERRED_SORT_SIZE: usize = 1000;

/// How far the end of a type is looked for. Outside brackets, a first-order type has no more tokens than this.
pub(crate) const MAX_TYPE_TOKENS: usize = 8;

/// Dropping fewer nodes than this from the formulas of a proof does not pay for elaborating it again.
pub(crate) const MIN_PRUNED_NODES: u64 = 10_000;

/// Where many conjuncts look alike, telling them apart takes quadratic time. Past this many pairs all are kept.
pub(crate) const MAX_PRUNING_COMPARISONS: usize = 5_000_000;
