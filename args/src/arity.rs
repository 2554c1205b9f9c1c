//! Which of the words after an option are its values.

use crate::lexer;
use confshape_core::shape::Length;
use std::ffi::OsStr;

/// What one use of an option takes.
#[derive(Clone, Copy)]
pub struct Arity<'a> {
    pub count: Length,
    pub terminator: Option<&'a str>,
    /// How many of its values may be any word, even `--`.
    pub verbatim: usize,
    pub takes_numbers: bool,
}

/// What the next word is to an option.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Next {
    Value,
    Terminator,
    Unrelated,
}

impl Arity<'_> {
    /// What is left of it after a value in the option's own word, which ends a range as soon as it can.
    pub fn after_attached(self) -> Self {
        Arity { count: Length::exactly(self.count.min.max(1)), ..self }
    }

    /// Judges the word that follows so many values.
    pub fn next(&self, word: &OsStr, taken: usize) -> Next {
        let is_value = taken < self.verbatim
            || !lexer::looks_like_option(word)
            || (self.takes_numbers && lexer::looks_like_negative_number(word));
        if self.terminator.is_some_and(|terminator| word == terminator) {
            Next::Terminator
        } else if is_value && self.has_room(taken) {
            Next::Value
        } else {
            Next::Unrelated
        }
    }

    pub fn has_room(&self, taken: usize) -> bool {
        self.count.end.is_none_or(|end| taken + 1 < end)
    }
}
