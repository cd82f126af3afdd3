//! What the trusted readers accept: the size of a file, and how deep and how large its formulas may
//! be.

/// The most bytes that an input may have, before and after decoding.
pub(crate) const SIZE_LIMIT: usize = 1 << 30;

/// The deepest nesting of brackets, and of prefix operators, that is read.
pub(crate) const NESTING_LIMIT: u32 = 1_000_000;

/// The most variables in scope at once. Work on a block of quantifiers can be quadratic, in vdkc
/// and in the checkers.
pub(crate) const MOST_VARS: usize = 20_000;

/// The most characters of a numeral, and its largest exponent.
pub(crate) const LONGEST_NUMERAL: usize = 10_000;

/// A `$distinct` with up to so many arguments is read as their disequations, as Vampire reads it.
pub(crate) const LONGEST_EXPANDED_TPTP_DISTINCT: usize = 140;

/// A `distinct` is read as the disequations of all its pairs, up to this length.
pub(crate) const LONGEST_EXPANDED_SMTLIB_DISTINCT: usize = 1000;

/// Definitions and includes can make a short problem exponentially large. They may add so many
/// nodes in all.
pub(crate) const MOST_EXPANDED_NODES: u64 = 10_000_000;

/// These are not counted. They are enough for what is written out in full, so that a large plain
/// problem costs nothing.
pub(crate) const FREE_NODES_PER_BYTE: u64 = 4;

/// The work of making a node with one argument, by which work is counted as nodes.
pub(crate) const WORK_PER_NODE: u64 = 3;

/// The work of looking a sort up among those known to have a value, besides one unit for each
/// parameter.
pub(crate) const LOOKUP_WORK: usize = 8;

/// The sort of one field of a datatype is found by going through them all, which costs one unit of
/// work for so many.
pub(crate) const FIELDS_PER_WORK: usize = 16;

/// So many bits in the value of a numeral count as one unit of work.
pub(crate) const NUMERAL_BITS_PER_WORK: usize = 2;
