//! Arithmetic, and the solver for ground formulas of theories.
