//! What the methods share: unification, backtracking and the opening of formulas.

// Unification and matching

/// Bindings can share subterms, and so be exponential as trees. The unifier remembers a result that
/// took more work than this, and finds a cheaper one again.
pub(crate) const WORK_WORTH_REMEMBERING: u64 = 1000;

/// Unifying two applications costs one unit for so many arguments.
pub(crate) const ARGUMENTS_PER_UNIT: usize = 2;

/// A step of matching that lists all matches costs one more unit for so many pending pairs, which a
/// branch has to copy.
pub(crate) const PAIRS_PER_UNIT: usize = 4;

// Backtracking

/// Only so many goals are compared to find the most constrained, or each choice would take time in
/// proportion to the width of the clause.
pub(crate) const MOST_GOALS_COMPARED: usize = 256;

/// Comparing so many goals costs one unit, besides what it takes to count their alternatives.
pub(crate) const GOALS_PER_UNIT: usize = 8;

/// The assumptions that fit a literal are counted no further. With so many, one literal is as bad a
/// choice as another.
pub(crate) const MOST_CANDIDATES_COUNTED: usize = 6;

// Normal forms

/// In nodes. Sharing could make a larger β-normal form cheap here, but not in a checker.
pub(crate) const LARGEST_NORMAL_FORM: u32 = 200_000;

/// The weight of β-normalising one node, which takes a look-up and an entry in a cache.
pub(crate) const BETA_WEIGHT: usize = 4;

// Quantifiers

/// Up to so many existential quantifiers are opened one at a time. That copies the formula for
/// each, but needs no lemma.
pub(crate) const MOST_OPENED_SINGLY: usize = 12;

/// A formula with more nodes is too large to copy often: a checker takes more than linear time to
/// compare each copy.
pub(crate) const MOST_NODES_COPIED: u32 = 1000;

/// Takes the place of [`MOST_OPENED_SINGLY`] for such a large formula.
pub(crate) const MOST_OPENED_SINGLY_IF_LARGE: usize = 2;

/// The weight of copying one quantifier, when a block before it is opened.
pub(crate) const QUANTIFIER_COPY_WEIGHT: usize = 16;

/// Existential quantifiers that take more work to open than any budget allows are treated as if
/// they said nothing.
pub(crate) const COSTLIEST_BLOCKS: usize = 200_000_000;

// Case splits

/// Each Boolean variable among its arguments doubles the cases of a literal. With more than these,
/// none is split on.
pub(crate) const MOST_BOOLEAN_ARGUMENTS: usize = 6;
