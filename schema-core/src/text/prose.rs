//! Lists and counts in a sentence.

use std::fmt::{self, Display};

/// Displays words as `a, b or c`.
pub fn listed<'w>(words: &'w [impl Display], conjunction: &'w str) -> impl Display {
    Listed { words, conjunction }
}

/// Displays as `1 item` or `2 items`.
pub fn counted(count: usize, noun: &str) -> impl Display {
    Counted { count, noun }
}

struct Listed<'w, W> {
    words: &'w [W],
    conjunction: &'w str,
}

struct Counted<'n> {
    count: usize,
    noun: &'n str,
}

impl<W: Display> Display for Listed<'_, W> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.words.iter().enumerate().try_for_each(|(index, word)| match self.words.len() - index {
            1 => word.fmt(out),
            2 => write!(out, "{word} {} ", self.conjunction),
            _ => write!(out, "{word}, "),
        })
    }
}

impl Display for Counted<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {}{}", self.count, self.noun, if self.count == 1 { "" } else { "s" })
    }
}
