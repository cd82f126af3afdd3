//! How much work one step may take.
