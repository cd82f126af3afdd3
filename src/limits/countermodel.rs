//! The searches for a countermodel, and its evaluation.
//!
//! These have a measure of work of their own, *fuel*, which counts the terms looked at and the
//! literals written. Four million units are about a second.

/// The fuel for a whole proof, so that one with thousands of holes still ends within seconds.
pub(crate) const FUEL_PER_PROOF: usize = 20_000_000;

/// A hole may use one part in so many of the fuel that is left, so that later holes get some too.
pub(crate) const FUEL_SHARES: usize = 6;

/// A step with more distinct objects gets no search, since each pair of them needs a formula.
pub(crate) const MOST_DISTINCT_OBJECTS: usize = 40;

/// The evaluator does not calculate with a longer number, since repeated squaring doubles the
/// length each time.
pub(crate) const MOST_NUMBER_BITS: usize = 100_000;

/// The most elements of a sort in a finite model. The encoding is exponential in the nesting of
/// quantifiers, with this as the base.
pub(crate) const LARGEST_SORT: usize = 8;

/// At one size, the SAT solver may use one part in so many of the hole's fuel. The rest is for
/// encoding and evaluation.
pub(crate) const SOLVER_SHARES: usize = 2;

/// At one size, the search rules out so many meanings of the unsettled symbols under which the step
/// holds. There are exponentially many, so it then goes on to the next size.
pub(crate) const MOST_MEANINGS: usize = 40;

/// The weight of each input of a gate, which the SAT solver gets in two clauses.
pub(crate) const GATE_INPUT_WEIGHT: usize = 4;

/// The weight of looking up the encoding of a term.
pub(crate) const LOOKUP_WEIGHT: usize = 2;

/// The key of that look-up has the values of the term's bound variables. So many of them cost one
/// more unit.
pub(crate) const KEY_VALUES_PER_UNIT: usize = 2;

/// Extending a tuple of arguments copies it. That costs one unit, and one more for so many
/// arguments.
pub(crate) const TUPLE_ARGUMENTS_PER_UNIT: usize = 4;

/// The random walk through models with numbers starts afresh after so many changes, in case it is
/// stuck.
pub(crate) const LONGEST_WALK: usize = 200;

/// The most elements that the walk gives a sort other than numbers. Its tables are too small to
/// fill a larger one.
pub(crate) const LARGEST_SORT_IN_WALK: usize = 3;

/// The walk tries values near so many numerals of the step. Each makes every quantifier over
/// numbers dearer.
pub(crate) const MOST_NUMERALS: usize = 8;

/// Half of the time, the walk picks among only so many of the simplest numbers, which refute most
/// wrong steps.
pub(crate) const SIMPLEST_SAMPLES: usize = 4;

/// The most arguments at which a random function differs from its default value. More would seldom
/// be looked at.
pub(crate) const MOST_CELLS: usize = 24;

/// The weight of one change in the walk, which makes a table of up to [`MOST_CELLS`] entries.
pub(crate) const WALK_STEP_WEIGHT: usize = MOST_CELLS;
