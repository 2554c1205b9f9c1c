//! Writing to the standard streams, which `Error::exit` must do from this crate.

use super::{Page, render};
use crate::{issue::Findings, text::style::Screen};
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

pub fn warn(findings: &Findings) {
    let mut text = String::new();
    render::warnings(&mut text, findings, stderr());
    complain(&text);
}

pub(crate) fn stderr() -> Screen {
    Screen { colour: has_colour(io::stderr().is_terminal()), ..Screen::PLAIN }
}

/// Writes to stderr, where a failure has nowhere to be reported.
pub(crate) fn complain(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

/// `COLUMNS`, or 0.
fn stated_columns() -> usize {
    var_os("COLUMNS").and_then(|value| value.to_str()?.parse().ok()).unwrap_or(0)
}

fn has_colour(terminal: bool) -> bool {
    if anstyle_query::no_color() {
        return false;
    }
    let is_wanted = anstyle_query::clicolor().unwrap_or_else(anstyle_query::term_supports_color);
    // An old Windows console shows escape codes as text until it is asked not to.
    let is_understood = || {
        anstyle_query::windows::enable_ansi_colors().unwrap_or(true)
            || anstyle_query::term_supports_ansi_color()
    };
    anstyle_query::clicolor_force() || (terminal && is_wanted && is_understood())
}
