//! Finding the meanings of introduced symbols, and the formulas that leaves come from.

/// A quantifier prefix of at most this length is instantiated one quantifier at a time. A longer
/// one is halved, since each instantiation copies the rest of the prefix.
pub(crate) const LONGEST_UNHALVED_PREFIX: usize = 4;

/// The weight of instantiating one part of a prefix. It makes the recursion look at the budget.
pub(crate) const PREFIX_PART_WEIGHT: usize = 1;

/// A clause with this many solutions says too little about its symbols to be worth listing more.
pub(crate) const MOST_SOLUTIONS: usize = 400;

/// A clause with more names than this is *wide*. It has a solution for each permutation of the
/// names that look alike, so arc consistency passes over it.
pub(crate) const MOST_NAMES_IN_NARROW_CLAUSE: usize = 3;

/// So many names of a formula are guessed to stand for an atom, one at a time. Each guess repeats
/// the whole recovery.
pub(crate) const MOST_ATOMS_GUESSED: usize = 4;

/// The ways to put Boolean Skolem terms for the truth values in a name grow like a factorial. This
/// is enough for three such terms.
pub(crate) const MOST_READINGS_OF_NAME: usize = 40;

/// The weight of each variable that a Skolem symbol may depend on, which is hashed and sorted.
pub(crate) const DEPENDENCY_WEIGHT: usize = 4;

/// The weight of each choice on a path, when a solution is read off the path.
pub(crate) const PATH_CHOICE_WEIGHT: usize = 2;

/// How many clauses can be compared for one unit of work, when the next one to solve is picked.
pub(crate) const CLAUSES_COMPARED_PER_UNIT: usize = 4;

/// The weight of looking up the witness of a variable, apart from the variables in its scope.
pub(crate) const WITNESS_LOOKUP_WEIGHT: usize = 1;

/// How many variables in the scope of a witness can be copied and hashed for one unit of work.
pub(crate) const SCOPE_VARIABLES_PER_UNIT: usize = 4;

/// A leaf is tried against at most this many formulas of the problem, since each attempt is a
/// search for a proof.
pub(crate) const MOST_CANDIDATES: usize = 8;

/// A leaf that may come from more formulas than this is not shown to be absent from the problem,
/// since that takes a countermodel for each.
pub(crate) const MOST_FORMULAS_RULED_OUT: usize = 64;
