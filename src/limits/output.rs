//! The optimiser, and the lowering of proofs.

// Estimates of the size of a script, in nodes.

/// What a theorem costs beyond its statement and its proof: its keyword, its name and its
/// punctuation.
pub(crate) const COST_OF_THEOREM: u64 = 6;

/// A binder is a λ or an arrow, and a name.
pub(crate) const COST_OF_BINDER: u64 = 2;

/// A larger formula gets a name when it is lowered, so it costs no more than this wherever it is
/// mentioned.
pub(crate) const COST_OF_NAMED_FORMULA: u32 = 10;

/// A variable or a hypothesis of a lemma is bound in its statement and in its proof, and passed
/// where it is cited.
pub(crate) const COST_OF_LEMMA_PARAMETER: u64 = 4;

// Tidying.

/// Removing a cut can bring another to light. Few proofs gain from more rounds than this.
pub(crate) const MOST_TIDYING_ROUNDS: usize = 6;

/// `(f a) b` becomes `f a b` only up to this length. Merging long lists again and again would take
/// quadratic time.
pub(crate) const MOST_MERGED_ARGUMENTS: usize = 64;

// Inlining.

/// A chain of inlined steps ends in a stated fact after this many, which bounds the recursion.
pub(crate) const MOST_NESTED_INLININGS: u32 = 1000;

/// Instantiating a generalisation in place copies each value to every use of its variable. Larger
/// values stay behind the variables that they are passed for.
pub(crate) const LARGEST_SUBSTITUTED_VALUE: u32 = 16;

/// A proof that takes a formula apart mentions every part, so a part with this many nodes is
/// substituted in only once.
pub(crate) const SMALLEST_MEMOISED_FORMULA: u32 = 256;

/// A fact that restates a larger axiom is not inlined at several uses, where a checker would
/// compare the two each time.
pub(crate) const LARGEST_RESTATED_AXIOM: u32 = 200;

/// A fact is not inlined if its proof has a formula that is bulky beside its statement: one with
/// more nodes than this many times the statement, plus the margin.
pub(crate) const BULKY_FORMULA_FACTOR: u32 = 4;

/// The margin keeps a formula of ordinary size from being bulky beside a short clause.
pub(crate) const BULKY_FORMULA_MARGIN: u32 = 400;

// Outlining.

/// A closed cut becomes a lemma if it would be one more binder around more inferences than this.
pub(crate) const LONGEST_SCOPE_OF_CLOSED_CUT: u32 = 64;

/// A node of a lemma's statement costs a checker as much as so many binders around one node.
pub(crate) const WORTH_OF_STATED_NODE: u64 = 600;

/// The same for a checker that pays for the type of every λ, so that lemmas pay sooner.
pub(crate) const WORTH_OF_STATED_NODE_WITH_COSTLY_BINDERS: u64 = 60;

/// In the second pass, a lemma's proof has at least so many nodes for each of its statement, or the
/// script would grow by much.
pub(crate) const LEAST_BURIED_PROOF_PER_STATEMENT: u64 = 2;

/// After a part has been tried as a lemma, one around it is tried only if it is larger by one part
/// in this many. The tries then take linear time together.
pub(crate) const OUTLINING_RETRY_DIVISOR: u64 = 4;

// Lowering. Sizes and savings are in nodes of a term written out as a tree.

/// A term with more variables than this gets no name, since each use would have to list them.
pub(crate) const MOST_VARS_OF_NAMED_TERM: usize = 300;

/// The fewest nodes that a name must save at each use. A checker has to unfold a name whenever
/// it meets the same term spelt out, so small savings cost more time than they are worth.
pub(crate) const LEAST_SAVING_OF_NAME: u64 = 8;

/// The same without optimisation, where names are only a guard against quadratic and exponential
/// growth.
pub(crate) const LEAST_SAVING_OF_NAME_UNOPTIMISED: u64 = 200;

/// What the definition of a name costs besides its body. The uses after the first have to save
/// more.
pub(crate) const COST_OF_NAME: u64 = 6;

/// What each parameter, with its type, adds to that cost.
pub(crate) const COST_OF_NAME_PARAMETER: u64 = 4;

/// The inhabitant of a sort gets a name if it has more uses than this, which repay the definition.
pub(crate) const MOST_USES_OF_UNNAMED_INHABITANT: u32 = 8;

/// The levels between two names in a very deep term. It bounds how far down a checker compares two
/// spellings.
pub(crate) const LEVELS_BETWEEN_NAMES: u32 = 32;

/// The height from which a term counts as very deep. Below it, comparing at each level is cheap.
pub(crate) const LEAST_HEIGHT_OF_DEEP_TERM: u32 = 4 * LEVELS_BETWEEN_NAMES;

/// A level of a deep term gets its name only if that saves this much for each variable that it has
/// to list.
pub(crate) const LEAST_SAVING_PER_VAR_OF_DEEP_TERM: u64 = 8;

/// A checker copies the body of a clause once for each variable, so with this many the body gets a
/// name.
pub(crate) const LEAST_VARS_OF_WIDE_CLAUSE: u32 = 6;

/// A smaller body is cheap to copy, however many variables it has.
pub(crate) const LEAST_SIZE_OF_WIDE_CLAUSE: u32 = 100;

/// How many operands of a disjunction one lemma passes. There is a lemma for each pattern of their
/// signs.
pub(crate) const OPERANDS_PER_CASE_LEMMA: usize = 8;

/// A conversion may have the checker copy so many nodes. Beyond that the two formulas are compared
/// directly.
pub(crate) const MOST_COPIED_IN_CONVERSION: u64 = 2_000_000;

/// To be compared directly, an axiom has to be spelt out once more, which pays only with more
/// operands than this.
pub(crate) const OPERANDS_OF_LONG_AXIOM: u64 = 1000;
