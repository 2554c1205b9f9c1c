//! Colour for terminals.

use anstyle::AnsiColor;
use std::fmt::{Display, Write};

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

    pub fn paint(self, out: &mut String, style: Style, text: impl Display) {
        let plain = anstyle::Style::new();
        let style = match style {
            _ if !self.colour => plain,
            Style::Error => AnsiColor::Red.on_default().bold(),
            Style::Warning => AnsiColor::Yellow.on_default().bold(),
            Style::Heading => plain.bold().underline(),
            Style::Name => plain.bold(),
            Style::Faint => plain.dimmed(),
        };
        _ = write!(out, "{style}{text}{style:#}");
    }
}

/// The colours of help and errors.
#[derive(Clone, Copy, Debug)]
pub struct Styles;
