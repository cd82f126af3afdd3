//! Recursion that cannot overflow the stack.

/// Runs `work`, on a new stack segment if the current one is nearly full.
/// Every function that recurses on the depth of its input goes through this.
#[inline]
pub(crate) fn deeper<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, work)
}
