//! The limits on input, which every reader shares.

/// How deeply a tree or a `${…}` may nest.
pub const MAX_DEPTH: usize = 64;
pub const TOO_DEEP: &str = "nested deeper than the limit of 64 levels";
/// The most bytes in a file, and in what it expands to.
pub const MAX_BYTES: usize = 16 << 20;
