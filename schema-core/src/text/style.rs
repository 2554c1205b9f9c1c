//! Colour for terminals.

use super::echo::push;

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
    pub fn paint(self, out: &mut String, style: Style, text: &str) {
        if !self.colour || text.is_empty() {
            return push(out, &[text]);
        }
        let code = match style {
            Style::Error => "\x1b[1;31m",
            Style::Warning => "\x1b[1;33m",
            Style::Heading => "\x1b[1;4m",
            Style::Name => "\x1b[1m",
            Style::Faint => "\x1b[2m",
        };
        push(out, &[code, text, "\x1b[0m"]);
    }
}
