//! What the methods share: unification, backtracking and the opening of formulas.
