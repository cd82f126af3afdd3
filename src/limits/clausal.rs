//! The methods that prove a clause from clauses, the SAT solver, and saturation.
