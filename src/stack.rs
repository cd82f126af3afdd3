//! Recursion that cannot overflow the stack.

use crate::limits::stack::{LARGE_SEGMENT, RED_ZONE, SEGMENT, SMALL_STACK};

/// Runs `work`, on a new stack segment if the current one is nearly full.
/// Every function that recurses on the depth of its input goes through this.
#[inline]
pub(crate) fn deeper<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(RED_ZONE, SEGMENT, work)
}

/// Runs `work` on one large segment. Deep input then touches the same pages in pass after pass,
/// where `deeper` alone would map and clear new ones each time. Untouched pages cost nothing.
/// A caller that chose a very small stack stays on it, and `deeper` adds only what is needed.
pub(crate) fn with_room<T>(work: impl FnOnce() -> T) -> T {
    if stacker::remaining_stack().is_some_and(|left| left < SMALL_STACK) {
        work()
    } else {
        stacker::grow(LARGE_SEGMENT, work)
    }
}
