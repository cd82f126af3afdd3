//! What vdkc reads: the size and the nesting of a proof or a problem.
