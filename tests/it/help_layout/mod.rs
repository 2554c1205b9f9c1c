//! What help shows, and how.
