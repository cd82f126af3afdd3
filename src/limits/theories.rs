//! Arithmetic, and the solver for ground formulas of theories.

// Calculations and normal forms

/// The weight of one recursive step of a calculation, besides the terms that it makes.
pub(crate) const CALCULATION_WEIGHT: usize = 4;

/// The weight of reading one binary digit of a constant.
pub(crate) const DIGIT_WEIGHT: usize = 1;

/// A calculation whose proof has more nodes than this becomes a lemma. A shorter one is about as
/// small as a citation, so it is repeated.
pub(crate) const LONGEST_REPEATED_CALCULATION: u32 = 12;

/// A sum of more summands than this is normalised by merge sort. Inserting one summand at a time
/// takes quadratic time, but needs no proof that regroups the sum.
pub(crate) const LONGEST_INSERTED_SUM: usize = 24;

// The solver's loop

/// For each round of instantiation, the greatest total rank of an instance's candidates. A rank is
/// repeated so that the terms which one round brings are matched in the next.
pub(crate) const RANK_BY_ROUND: [usize; 7] = [0, 1, 1, 2, 4, 8, 16];

/// Branching and lemmas about products need not end, so they get this many turns before more
/// instances are tried.
pub(crate) const TURNS_PER_ROUND: usize = 24;

/// The weight of a call of the SAT solver, which makes no terms.
pub(crate) const SAT_CALL_WEIGHT: usize = 200;

/// What each clause adds to the weight of that call.
pub(crate) const SAT_CLAUSE_WEIGHT: usize = 40;

/// The weight of clausifying one subformula.
pub(crate) const SUBFORMULA_WEIGHT: usize = 4;

// Instances of premises

/// The candidates for one variable. The instances of a premise are exponential in this.
pub(crate) const MOST_CANDIDATES: usize = 16;

/// The instances of one premise in one round. Each makes all later turns slower.
pub(crate) const MOST_INSTANCES: usize = 48;

/// The weight of trying one candidate for a variable.
pub(crate) const CANDIDATE_WEIGHT: usize = 2;

/// What is added to the root of a linear literal to get candidates. An inequality on integers
/// changes its truth value at the root or beside it.
pub(crate) const ROOT_OFFSETS: [i32; 3] = [0, 1, -1];

/// The values that are tried for the argument of a floor, in quarters: at a jump, at the next, and
/// just inside those two.
pub(crate) const QUARTERS_UNDER_FLOOR: [i32; 4] = [0, 4, 1, 3];

/// When integers are restated as reals, so many variables are rounded up as well as down. Each
/// doubles the instances.
pub(crate) const MOST_VARIABLES_ROUNDED_UP: usize = 3;

// Equality and datatypes

/// The weight of one subterm in a turn's checks of congruence, which hash all its arguments.
pub(crate) const CONGRUENCE_TERM_WEIGHT: usize = 40;

/// The weight of one subterm in a turn's checks of datatypes.
pub(crate) const DATATYPE_TERM_WEIGHT: usize = 10;

/// A term that no selector or tester is applied to is split into cases only if it has at most this
/// many selectors at its top. Each split makes terms with one more, so splitting would never end.
pub(crate) const DEEPEST_SPLIT: usize = 2;

// Linear arithmetic

/// The value that the first unknown starts with. It keeps clear of 0 and 1, which most steps have.
pub(crate) const FIRST_INITIAL_VALUE: usize = 5;

/// Unknowns start this far apart. Each pair with one value might ask for a lemma of congruence.
pub(crate) const INITIAL_VALUE_GAP: usize = 7;

/// The weight of putting one monomial into a row of the tableau.
pub(crate) const ROW_MONOMIAL_WEIGHT: usize = 30;

/// The weight of one row in the search for a violated bound.
pub(crate) const TABLEAU_ROW_WEIGHT: usize = 4;

/// The weight of updating one entry of the tableau in a pivot.
pub(crate) const TABLEAU_ENTRY_WEIGHT: usize = 20;

/// Long numbers are slower, so that weight grows by one for so many bits of the row's factor.
pub(crate) const BITS_PER_WEIGHT: usize = 4;

/// Floors are compared in this turn. There are quadratically many pairs, and most searches end
/// earlier.
pub(crate) const TURN_FOR_FLOORS: usize = 6;

// Nonlinear arithmetic

/// Equations are first multiplied up to this degree, the lowest that is not linear.
pub(crate) const LOWEST_DEGREE: usize = 2;

/// They are never multiplied beyond this degree, except to reach a monomial that occurs.
pub(crate) const HIGHEST_DEGREE: usize = 4;

/// Each higher degree brings many new monomials, so the other lemmas get these turns first.
pub(crate) const TURNS_PER_DEGREE: usize = 9;

/// The products of equations, or of bounds, in one turn. There are quadratically many to choose
/// from.
pub(crate) const MOST_PRODUCT_LEMMAS: usize = 40;

/// The bounds in which a square is completed in one turn. Each gives two lemmas for each square.
pub(crate) const MOST_COMPLETED_SQUARES: usize = 10;

/// The factors of a monomial that get tangent planes. Each gives eight lemmas.
pub(crate) const MOST_TANGENT_FACTORS: usize = 4;

/// A tangent plane at a coordinate with more bits than this is unlikely to end the search.
pub(crate) const LONGEST_COORDINATE: usize = 40;

/// The weight of testing whether one monomial divides another.
pub(crate) const DIVISION_TEST_WEIGHT: usize = 4;

/// The weight of testing whether the product of two bounds has a new monomial.
pub(crate) const BOUND_PAIR_WEIGHT: usize = 8;
