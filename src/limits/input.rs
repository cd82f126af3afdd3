//! How far vdkc goes in reading, typing and pruning a proof. `reading.rs` has the limits that
//! refuse an input.

/// How far the `>` of a tag is looked for, in bytes. A link with a long address fits, and a page of
/// unclosed tags takes linear time.
pub(crate) const LONGEST_HTML_TAG: usize = 2000;

/// No name of an escape, such as the `lt` of `&lt;`, is longer.
pub(crate) const LONGEST_HTML_ESCAPE: usize = 32;

/// In a clause, `X7` keeps the number 7, but only up to this. Unification has a slot for each
/// number up to the greatest.
pub(crate) const LARGEST_KEPT_VARIABLE_NUMBER: u32 = 2000;

/// The nodes of a sort of an SMT-LIB problem that is written out for sort inference. Sharing can
/// make it exponential.
pub(crate) const LARGEST_WRITTEN_SORT: u32 = 100;

/// The nodes of an inferred sort. Instances of instances can grow exponentially, and a larger one
/// counts as unknown.
pub(crate) const LARGEST_INFERRED_SORT: usize = 1000;

/// How far the end of a type is looked for. Outside brackets, a first-order type has no more tokens
/// than this.
pub(crate) const MOST_TYPE_TOKENS: usize = 8;

/// Dropping fewer nodes than this from the formulas of a proof does not pay for elaborating it
/// again.
pub(crate) const LEAST_PRUNED_NODES: u64 = 10_000;

/// Where many conjuncts look alike, telling them apart takes quadratic time. Past this many pairs
/// all are kept.
pub(crate) const MOST_PRUNING_COMPARISONS: usize = 5_000_000;
