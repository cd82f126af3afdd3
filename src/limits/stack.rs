//! The sizes of the segments of stack that deep recursion runs on, in bytes.

/// With less than this left, recursion goes on in a new segment. No function needs more between two
/// checks.
pub(crate) const RED_ZONE: usize = 128 << 10;

/// The size of such a segment.
pub(crate) const SEGMENT: usize = 4 << 20;

/// A whole compilation runs on a segment of this size, which all but the deepest input fits.
pub(crate) const LARGE_SEGMENT: usize = 128 << 20;

/// A caller with less than this left has chosen a small stack, and gets no large segment.
pub(crate) const SMALL_STACK: usize = 1 << 20;
