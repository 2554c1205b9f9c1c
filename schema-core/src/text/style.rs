//! Colour for terminals.

use anstyle::AnsiColor;
use std::fmt::Write;

/// The colours of help and errors, for `#[schema(styles = …)]`.
///
/// ```
/// # use {anstyle::AnsiColor, confshape_core::text::style::Styles};
/// const STYLES: Styles = Styles::styled()
///     .header(AnsiColor::Green.on_default().bold())
///     .literal(AnsiColor::Cyan.on_default());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Styles([anstyle::Style; Style::Plain as usize + 1]);

impl Styles {
    /// No colour and no emphasis.
    pub const fn plain() -> Self {
        Styles([anstyle::Style::new(); _])
    }

    /// The styles of a program that chooses none.
    pub const fn styled() -> Self {
        let bold = anstyle::Style::new().bold();
        Styles::plain()
            .header(bold.underline())
            .usage(bold.underline())
            .literal(bold)
            .context(anstyle::Style::new().dimmed())
            .error(AnsiColor::Red.on_default().bold())
            .warning(AnsiColor::Yellow.on_default().bold())
            .invalid(bold)
    }

    /// The headings of help, and of the table of `--print-config`.
    pub const fn header(self, style: anstyle::Style) -> Self {
        self.with(Style::Header, style)
    }

    /// The word `Usage:`.
    pub const fn usage(self, style: anstyle::Style) -> Self {
        self.with(Style::Usage, style)
    }

    /// What is typed as it stands: flags, commands and variables.
    pub const fn literal(self, style: anstyle::Style) -> Self {
        self.with(Style::Literal, style)
    }

    /// What stands for a value, such as `<FILE>`.
    pub const fn placeholder(self, style: anstyle::Style) -> Self {
        self.with(Style::Placeholder, style)
    }

    /// The notes in help, such as `[default: 80]`, and the origins and hints of problems.
    pub const fn context(self, style: anstyle::Style) -> Self {
        self.with(Style::Context, style)
    }

    /// The word `error:`, and a failed value in the table.
    pub const fn error(self, style: anstyle::Style) -> Self {
        self.with(Style::Error, style)
    }

    /// The word `warning:`.
    pub const fn warning(self, style: anstyle::Style) -> Self {
        self.with(Style::Warning, style)
    }

    /// The setting that a problem is about.
    pub const fn invalid(self, style: anstyle::Style) -> Self {
        self.with(Style::Invalid, style)
    }

    /// The command that an error suggests running.
    pub const fn valid(self, style: anstyle::Style) -> Self {
        self.with(Style::Valid, style)
    }

    const fn with(mut self, part: Style, style: anstyle::Style) -> Self {
        self.0[part as usize] = style;
        self
    }
}

impl Default for Styles {
    fn default() -> Self {
        Styles::styled()
    }
}

/// What a piece of output is.
#[derive(Clone, Copy)]
pub enum Style {
    Header,
    Usage,
    Literal,
    Placeholder,
    Context,
    Error,
    Warning,
    Invalid,
    Valid,
    Plain,
}

/// How output is laid out for the stream that it goes to.
#[derive(Clone, Copy, Debug)]
pub struct Screen {
    pub styles: Styles,
    /// Whether the stream takes colour codes, although the program's styles may have none.
    pub has_colour: bool,
    pub columns: usize,
}

impl Screen {
    /// For a pipe, a log or a `String`.
    pub const PLAIN: Screen = Screen { styles: Styles::plain(), has_colour: false, columns: 100 };

    pub fn push(&self, out: &mut String, style: Style, text: &str) {
        match self.styles.0[style as usize] {
            style if style.is_plain() || text.is_empty() => out.push_str(text),
            style => _ = write!(out, "{style}{text}{style:#}"),
        }
    }
}
