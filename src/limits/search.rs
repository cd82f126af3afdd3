//! What the methods share: unification, backtracking and the opening of formulas.

/// A step of matching that lists all matches costs one more unit for so many pending pairs, which a branch has to copy.
pub(crate) const PAIRS_PER_UNIT: usize = 4;
