//! Limits on a number of characters or items.

#[derive(Clone, Copy)]
pub struct Length {
    pub min: usize,
    /// The first length that is too long.
    pub end: Option<usize>,
}

impl Length {
    pub const fn exactly(len: usize) -> Length {
        Length { min: len, end: len.checked_add(1) }
    }

    /// The one length that it admits, if there is only one.
    pub const fn fixed(&self) -> Option<usize> {
        if self.admits(self.min) && !self.admits(self.min.saturating_add(1)) {
            Some(self.min)
        } else {
            None
        }
    }

    pub const fn admits(&self, len: usize) -> bool {
        len >= self.min && !matches!(self.end, Some(end) if len >= end)
    }
}
