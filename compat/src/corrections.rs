//! The kinds of input that the release loaded to garbage or against its manual, and that now load
//! to another value or are refused. Any other difference fails the guard.
#![allow(dead_code, reason = "the table is empty")]

use crate::case::{Case, Given, Outcome};

pub const CORRECTIONS: &[Correction] = &[];

pub struct Correction {
    pub name: &'static str,
    pub reason: &'static str,
    /// Keep it narrow: a fault in a case that it covers goes unseen.
    pub covers: fn(&Change<'_>) -> bool,
}

/// A case that the release loaded, and that now gives something else.
pub struct Change<'c> {
    pub case: &'c Case,
    pub after: &'c Outcome,
}

impl Change<'_> {
    fn gives(&self, test: impl Fn(&Given) -> bool) -> bool {
        self.case.given.iter().any(test)
    }

    fn is_refused_with(&self, words: &str) -> bool {
        matches!(self.after, Outcome::Refused(message) if message.contains(words))
    }
}
