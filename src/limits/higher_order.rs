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

/// The weight of simplifying one subterm, for the look-ups of the identities that do not fit it.
pub(crate) const WEIGHT_OF_SIMPLIFYING_SUBTERM: usize = 4;

/// For each round of LambdaReplay, how many new clauses it keeps after an inference, and how many
/// guesses one unification may make. Narrow beams come first, since they are cheap and usually do.
pub(crate) const REPLAY_ROUNDS: [(usize, usize); 5] = [(4, 0), (12, 1), (60, 1), (60, 2), (400, 3)];

/// Two terms may have any number of unifiers, and a prover uses only the first few.
pub(crate) const MOST_UNIFIERS: usize = 12;

/// The weight of one pair of terms in a unification, for the lists that it copies.
pub(crate) const WEIGHT_OF_UNIFYING_PAIR: usize = 4;

/// Simplification proves a conjunction of more nodes than this part by part. Each part costs a few
/// lemmas, which a smaller one does not repay.
pub(crate) const LARGEST_UNSPLIT_CONJUNCTION: u32 = 150;
