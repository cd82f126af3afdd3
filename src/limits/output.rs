//! The optimiser, and the lowering of proofs.
