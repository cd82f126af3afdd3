//! The methods that prove a clause from clauses, the SAT solver, and saturation.

// The SAT solver.

/// The solver makes no terms, so it is bounded by the literals and hints of its learnt clauses.
/// The script has a node for each that is needed, and no checker would get through more.
pub(crate) const MOST_LEARNT: usize = 30_000_000;
/// The unit of the solver's restarts, in conflicts. Rare restarts give shorter refutations.
pub(crate) const SAT_RESTART_INTERVAL: u64 = 2048;
/// What a conflict costs under a limit on work, besides a unit for each of its hints.
pub(crate) const SAT_CONFLICT_WEIGHT: usize = 20;
/// Propagation is slower in a large formula, so a conflict costs a unit more for so many clauses.
pub(crate) const SAT_CLAUSES_PER_UNIT: usize = 100;
