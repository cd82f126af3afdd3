//! The kernel rejects what the elaborator would never make, so no proof file can test it.

mod datatypes;
mod laws;
mod notation;
mod programs;
mod rules;
mod sorts;
