//! Finding config files, and telling their format.
