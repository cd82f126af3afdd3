//! The methods that transform and clausify formulas.

// The walk.

/// Each side of an equivalence is needed twice. A proof about one that has more nodes than this
/// becomes a lemma, or nested equivalences would double the proof at each level.
pub(crate) const LARGEST_REPEATED_PROOF: u32 = 60;

/// Putting one part of a conjunction into the index takes a few look-ups in hash tables.
pub(crate) const WEIGHT_OF_LISTING_CONJUNCT: usize = 4;

/// Comparing a case with a conjunct may make no term, and a wide formula has quadratically many
/// such pairs.
pub(crate) const WEIGHT_OF_TRYING_CONJUNCT: usize = 1;

/// Starting to show two terms equal takes look-ups of their normal forms and of earlier failures.
pub(crate) const WEIGHT_OF_COMPARING_TERMS: usize = 4;

// Guessing the values of quantified variables.

/// The walk tries each guess on the whole formula. Where so many of one round fail, more are
/// unlikely to help.
pub(crate) const MOST_GUESSES: usize = 24;

/// Matching all atoms with all takes quadratic time. With more atoms than this, each is first
/// matched only with the one in its own place.
pub(crate) const MOST_ATOMS_WITHOUT_ALIGNING: usize = 32;

/// Visiting a subformula on the way to the atoms takes one insertion into a hash set.
pub(crate) const WEIGHT_OF_LISTING_SUBFORMULA: usize = 2;

/// The bindings of a match are collected, sorted and hashed.
pub(crate) const WEIGHT_OF_LISTING_MATCH: usize = 24;

/// Checking a listed match against the values so far only compares pointers.
pub(crate) const WEIGHT_OF_CHECKING_MATCH: usize = 1;

// Skolemisation, miniscoping and desugaring.

/// A prefix of so few quantifiers is Skolemised block by block, however large its formula is.
pub(crate) const MOST_QUANTIFIERS_IN_SHORT_PREFIX: usize = 2;

/// Skolemising block by block copies the formula for each quantifier. If the copies would have more
/// nodes than this, the prefix is passed at once.
pub(crate) const MOST_NODES_IN_PREFIX_COPIES: u64 = 5000;

/// Miniscoping visits a shared subformula once for each occurrence, and has to stop if those are
/// exponentially many.
pub(crate) const WEIGHT_OF_MINISCOPING_SUBFORMULA: usize = 10;

/// Pushing a quantifier in searches the body for its variable. So many nodes of the body cost one
/// unit of work.
pub(crate) const NODES_PER_UNIT_OF_PUSHING: usize = 4;

/// Each operator that is unfolded puts a copy of its literal into the script. This weight for each
/// node of the copy bounds that quadratic growth on deeply nested arithmetic.
pub(crate) const WEIGHT_OF_DESUGARING_NODE: usize = 100;

// Clausification.

/// Visiting a subformula may make no term. It still has to cost something, so that the budget ends
/// the search.
pub(crate) const WEIGHT_OF_CLAUSIFYING_SUBFORMULA: usize = 1;

/// A lemma skips a multiple of so many conjuncts of a long conjunction. Fewer are quicker to pass
/// than a lemma is to state.
pub(crate) const CONJUNCTS_PER_LEMMA: usize = 4;
