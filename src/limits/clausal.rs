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

// The search that the clausal methods share.

/// The cost of setting up a search, besides a unit for each literal. Most searches fail at once,
/// so without it a step with many premises would run far past its budget.
pub(crate) const SUBSUMPTION_START_WEIGHT: usize = 8;
/// The cost of looking for the assumptions with a literal's predicate, which is a binary search.
pub(crate) const PREDICATE_LOOKUP_WEIGHT: usize = 2;
/// From so many literals on, the widest premise is first tried with its variables unchanged.
/// Below that, the full search is quick anyway.
pub(crate) const WIDE_INFERENCE: usize = 12;
/// If more literals than this are not in the conclusion as they stand, the variables have
/// probably been renamed, and that shortcut is not tried.
pub(crate) const MOST_CHANGED_LITERALS: usize = WIDE_INFERENCE / 2;

// Lemmas that shorten the trails of unit propagation.

/// A trail with fewer propagations is left as it is, since lemmas would save little.
pub(crate) const LONG_TRAIL: usize = 64;
/// Two clauses are resolved once they have met on so many trails, as a lemma only pays if reused.
pub(crate) const MEETINGS_BEFORE_RESOLVING: u32 = 3;
/// A wider resolvent costs about as much to apply as its parents do.
pub(crate) const WIDEST_RESOLVENT: usize = 8;
/// Removing a propagation takes a resolvent for each clause that uses it, so those must be few.
pub(crate) const MOST_RESOLVED_USERS: usize = 2;
/// How often a trail is gone through. A resolvent of one pass can be a parent in the next.
pub(crate) const SHORTENING_PASSES: usize = 3;

// Saturation and replay.

/// A formula with more clauses is left out of the search, since distribution can be exponential.
pub(crate) const MOST_CLAUSES_OF_FORMULA: usize = 256;
/// A larger literal is not kept, and a larger term is not ordered. Terms share their subterms, so
/// going through one as a tree could take exponential time.
pub(crate) const LARGEST_SATURATED_TERM: u32 = 2000;
/// The size of a ground clause is divided by this when clauses are selected. It is about the
/// conclusion's own terms, so it is the likelier to matter.
pub(crate) const GROUND_WEIGHT_DIVISOR: u32 = 2;
/// How many clauses a replay keeps after each inference, in one attempt after another. Narrow
/// beams come first, since they are cheap and usually do.
pub(crate) const BEAM_WIDTHS: [usize; 5] = [4, 24, 150, 1000, 6000];
/// The cost of clausifying one subformula, besides the terms that it makes.
pub(crate) const SUBFORMULA_WEIGHT: usize = 1;
/// The cost of storing an inferred clause and finding its variables.
pub(crate) const NEW_CLAUSE_WEIGHT: usize = 20;
/// The cost of each node that the term order visits to count variables.
pub(crate) const VARIABLE_COUNT_WEIGHT: usize = 1;
/// The least that a round of simplification costs, so that the budget ends any loop.
pub(crate) const SIMPLIFICATION_ROUND_WEIGHT: usize = 1;
/// A round of simplification scans the active clauses, at a unit of work for so many.
pub(crate) const ACTIVE_CLAUSES_PER_UNIT: usize = 2;
/// The cost, for each literal, of indexing a clause and checking whether it is a tautology.
pub(crate) const TAUTOLOGY_CHECK_WEIGHT: usize = 4;
/// So many pairs of a literal and a unit clause cost a unit of work. Most differ at the root.
pub(crate) const UNIT_PAIRS_PER_UNIT: usize = 2;
/// Trying so many equations on a subterm costs a unit of work. Most differ at the root.
pub(crate) const DEMODULATORS_PER_UNIT: usize = 4;
