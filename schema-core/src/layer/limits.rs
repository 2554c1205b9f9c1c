//! The limits on input, which every reader shares.

/// How deeply a tree or a `${…}` may nest.
pub const MAX_DEPTH: usize = 64;
/// The most bytes in a file, and in what it expands to.
pub const MAX_BYTES: usize = 16 << 20;
