//! Colour for terminals.

use super::compose::push_formatted;
use crate::append;
use std::fmt;

/// What a piece of output is.
#[derive(Clone, Copy)]
pub enum Style {
    Error,
    Warning,
    Heading,
    Name,
    Faint,
}

/// How output is laid out for the stream that it goes to.
#[derive(Clone, Copy, Debug)]
pub struct Screen {
    pub colour: bool,
    pub columns: usize,
}

impl Screen {
    /// For a pipe, a log or a `String`.
    pub const PLAIN: Screen = Screen { colour: false, columns: 100 };

    #[inline(never)]
    pub fn paint(self, out: &mut String, style: Style, text: fmt::Arguments<'_>) {
        let code = match style {
            Style::Error => "1;31",
            Style::Warning => "1;33",
            Style::Heading => "1;4",
            Style::Name => "1",
            Style::Faint => "2",
        };
        if self.colour {
            append!(*out, "\x1b[{code}m{text}\x1b[0m")
        } else {
            push_formatted(out, text)
        }
    }
}
