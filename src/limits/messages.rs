//! How much of something large a message or a dump shows.
