//! Higher-order matching, and the methods for Boolean terms.

/// How many guesses higher-order matching may make, round by round. Each guess multiplies the size
/// of the search, and most steps need few, so every way to use the premises is tried with few
/// guesses before any is tried with more.
pub(crate) const GUESSES_BY_ROUND: [usize; 5] = [0, 1, 2, 4, 8];

/// The occurs check is charged by the size of the value, up to this. The size counts a shared
/// subterm each time that it occurs, whereas the check visits a large one once.
pub(crate) const MOST_OCCURS_CHECK_WEIGHT: u32 = 1000;

/// How far Proxy takes a hypothesis apart. One inference removes one connective, and an equivalence
/// takes the most steps, on the way to and from its meaning.
pub(crate) const PROXY_DEPTH: usize = 6;

/// The weight of one step in taking a hypothesis apart, for its look-ups among the known formulas.
pub(crate) const PROXY_STEP_WEIGHT: usize = 8;
