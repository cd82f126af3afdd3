//! Holds the source to what the manual says of it.

mod layers;
mod source;
mod trusted;
