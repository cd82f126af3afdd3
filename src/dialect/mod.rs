//! What each prover's names and notation mean. No trusted file depends on it.

pub(crate) mod applicative;
pub(crate) mod symbols;
pub(crate) mod theories;
