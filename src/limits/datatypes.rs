//! Induction and acyclicity.
