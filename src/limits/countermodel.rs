//! The searches for a countermodel, and its evaluation.
