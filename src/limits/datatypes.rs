//! Induction and acyclicity.

/// The most ways in which one formula is read as an induction scheme. Each instance of a symmetric
/// property can be read in several ways, so their number is exponential, and each way costs an
/// attempt at a proof.
pub(crate) const MOST_SCHEME_VARIANTS: usize = 64;

/// The weight of one case of a structural induction. The terms that the case makes are counted
/// anyway, so this is only there to stop nested case splits once the budget is spent.
pub(crate) const INDUCTION_CASE_WEIGHT: usize = 1;
