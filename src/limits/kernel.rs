//! The kernel's comparisons and caches.
