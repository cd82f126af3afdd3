//! Finding the meanings of introduced symbols, and the formulas that leaves come from.
