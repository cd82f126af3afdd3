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

/// The same for a type of THF, which has all the arguments of a function. Those of Isabelle's
/// problems have a few hundred nodes.
pub(crate) const LARGEST_INFERRED_TYPE: usize = 5000;

/// The nodes of types that the inference for THF looks at before it stops guessing, for each byte
/// of the proof. Real proofs need fewer than 10, but ill-typed uses of a polymorphic symbol can make
/// its type grow for a long time.
pub(crate) const INFERENCE_WORK_PER_BYTE: usize = 100;

/// The inferred types of a proof, written out, may have a node for each of its bytes and so many more.
/// Thousands of symbols can share one large type.
pub(crate) const INFERRED_NODES_BEYOND_THE_TEXT: usize = 1_000_000;

/// The passes over a proof that look for the constants that take sorts. Each pass may show only one
/// more, but real proofs need a few.
pub(crate) const MOST_ARITY_ROUNDS: usize = 30;

/// The terms that are looked at to guess the open types of one step from its parents. Comparing
/// each term with each is quadratic.
pub(crate) const MOST_ALIGNED_TERMS: usize = 2_000_000;

/// The same for all steps together, since thousands may have one wide parent.
pub(crate) const MOST_ALIGNED_TERMS_IN_ALL: usize = 100 * MOST_ALIGNED_TERMS;

/// What speaks for a term of a step having come from a term of a parent, for each of their places.
/// Only the order matters much: the less an inference would have had to change, the more it counts.
pub(crate) mod likeness {
    /// Both have one symbol, or a variable has the instance that it has elsewhere.
    pub(crate) const SAME_SYMBOL: i64 = 8;
    /// Many rules keep the names of variables.
    pub(crate) const SAME_VARIABLE: i64 = 6;
    /// A variable has become another, or what may be a Skolem term.
    pub(crate) const RENAMED: i64 = 4;
    /// A variable has become any other term.
    pub(crate) const INSTANCE: i64 = 2;
    /// A variable has another instance elsewhere.
    pub(crate) const OTHER_INSTANCE: i64 = 1;
    /// Another term of the step has come from there already. This counts once for the whole term.
    pub(crate) const TAKEN: i64 = -5;
}

/// How far the end of a type is looked for. Outside brackets, a first-order type has no more tokens
/// than this.
pub(crate) const MOST_TYPE_TOKENS: usize = 8;

/// Dropping fewer nodes than this from the formulas of a proof does not pay for elaborating it
/// again.
pub(crate) const LEAST_PRUNED_NODES: u64 = 10_000;

/// Where many conjuncts look alike, telling them apart takes quadratic time. Past this many pairs
/// all are kept.
pub(crate) const MOST_PRUNING_COMPARISONS: usize = 5_000_000;
