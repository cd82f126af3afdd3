//! Recursion that cannot overflow the stack.

/// Runs `work`, on a new stack segment if the current one is nearly full.
/// Every function that recurses on the depth of its input goes through this.
#[inline]
pub(crate) fn deeper<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, work)
}

/// Runs `work` on one large segment. Deep input then touches the same pages in pass after pass,
/// where `deeper` alone would map and clear new ones each time. Untouched pages cost nothing.
/// A caller that chose a very small stack stays on it, and `deeper` adds only what is needed.
pub(crate) fn with_room<T>(work: impl FnOnce() -> T) -> T {
    if stacker::remaining_stack().is_some_and(|left| left < 1 << 20) {
        work()
    } else {
        stacker::grow(128 << 20, work)
    }
}
