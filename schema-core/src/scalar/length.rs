//! Limits on a number of characters or items.

#[derive(Clone, Copy)]
pub struct Length {
    pub min: usize,
    /// The first length that is too long.
    pub end: Option<usize>,
}

impl Length {
    pub const fn admits(&self, len: usize) -> bool {
        len >= self.min && !matches!(self.end, Some(end) if len >= end)
    }
}
