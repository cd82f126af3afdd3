//! The kernel's comparisons and caches. Sizes are in nodes of a term written out as a tree.

/// The work of making a term, besides one unit for each argument. It sets the scale of all other
/// weights.
pub(crate) const TERM_WEIGHT: usize = 2;

/// The work of making an inference, besides one unit for each premise.
pub(crate) const INFERENCE_WEIGHT: usize = 2;

/// The work of looking up one occurrence of a symbol in a set.
pub(crate) const SYMBOL_LOOKUP_WEIGHT: usize = 8;

/// A normal form can be exponentially larger than its term, so a comparison up to definitions and β
/// fails after this much work.
pub(crate) const MOST_CONVERSION_WORK: u64 = 500_000_000;

/// From this size a traversal remembers its result for a term. Below it, doing the work again is
/// quicker.
pub(crate) const LEAST_REMEMBERED_SIZE: u32 = 512;

/// A term below this size is too shallow to overflow the stack, so recursion into it skips the
/// stack guard.
pub(crate) const LEAST_GUARDED_SIZE: u32 = 32;

/// From this size the latest instance of a quantified formula is cached. Below it, substituting is
/// quicker.
pub(crate) const LEAST_CACHED_INSTANCE_SIZE: u32 = 24;

/// How many such instances are cached. A prime spreads the ids of terms evenly.
pub(crate) const INSTANCE_CACHE_SLOTS: usize = 509;

/// From this size a substitution keeps its results for subterms, for the next one with the same
/// values.
pub(crate) const LEAST_REUSED_SIZE: u32 = 1024;

/// How many substitutions keep their results. Few are in use at a time, and the list is searched in
/// full.
pub(crate) const SUBSTITUTION_CACHE_SLOTS: usize = 8;

/// The first capacity of a substitution's stack of arguments, which spares most terms a second
/// allocation.
pub(crate) const ARGUMENT_STACK_CAPACITY: usize = 64;

/// A table of terms grows by this many entries beyond the one that is needed, since the next terms
/// soon follow.
pub(crate) const TABLE_HEADROOM: usize = 256;

/// Up to this size the verifier checks the variables of a term each time, which is quicker than a
/// lookup.
pub(crate) const LARGEST_RECHECKED_SIZE: u32 = 8;

/// Sharing can make a term too large to write out, so one beyond this size is shown as `…`.
pub(crate) const LARGEST_SHOWN_SIZE: u32 = 20_000_000;

/// The most characters of a term in a message, which is a few lines.
pub(crate) const LONGEST_BRIEF_TERM: usize = 300;
