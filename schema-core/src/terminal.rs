//! Writing to the standard streams, which `Error::exit` must do from this crate.

use crate::{error::Page, issue::Issue, render, text::style::Screen};
use std::{
    env::var_os,
    io::{self, ErrorKind, IsTerminal, Write},
};

/// Writes to stdout. A reader that went away counts as success.
pub(crate) fn print(page: &Page) -> bool {
    let mut stdout = io::stdout();
    let terminal = stdout.is_terminal();
    let columns = match stated_columns() {
        0 if terminal => (page.measure)(),
        0 => None,
        stated => Some(stated),
    };
    let text = (page.text)(Screen {
        colour: has_colour(terminal),
        columns: columns.unwrap_or(Screen::PLAIN.columns),
    });
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            complain(&format!("error: cannot write the output: {error}\n"));
            false
        }
        _ => true,
    }
}

#[cold]
pub fn warn(warnings: &[Issue]) {
    let mut text = String::new();
    render::warnings(&mut text, warnings, stderr());
    complain(&text);
}

pub(crate) fn stderr() -> Screen {
    Screen { colour: has_colour(io::stderr().is_terminal()), ..Screen::PLAIN }
}

/// Writes to stderr, where a failure has nowhere to be reported.
#[inline(never)]
pub(crate) fn complain(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

/// `COLUMNS`, or 0.
fn stated_columns() -> usize {
    var_os("COLUMNS").and_then(|value| value.to_str()?.parse().ok()).unwrap_or(0)
}

#[inline(never)]
fn has_colour(terminal: bool) -> bool {
    terminal
        && var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && var_os("TERM").is_none_or(|value| value != "dumb")
}
