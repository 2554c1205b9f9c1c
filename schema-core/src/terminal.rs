//! Writing to the standard streams, which `Error::exit` must do from this crate.

use crate::{error::Page, issue::Issue, render, text::style::Screen};
use std::io::{ErrorKind, IsTerminal, Write};

/// Writes to stdout. A reader that went away counts as success.
pub fn print(page: &Page) -> bool {
    let mut stdout = std::io::stdout();
    let terminal = stdout.is_terminal();
    let stated =
        variable("COLUMNS").and_then(|value| value.parse().ok()).filter(|columns| *columns > 0);
    let columns = stated.or_else(|| if terminal { (page.measure)() } else { None });
    let text = (page.text)(Screen {
        colour: colour(terminal),
        columns: columns.unwrap_or(Screen::PLAIN.columns),
    });
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            complain(&|_| format!("error: cannot write the output: {error}\n"));
            false
        }
        _ => true,
    }
}

/// Writes to stderr, where a failure has nowhere to be reported.
pub fn complain(page: &dyn Fn(Screen) -> String) {
    let mut stderr = std::io::stderr();
    _ = stderr.write_all(
        page(Screen { colour: colour(stderr.is_terminal()), ..Screen::PLAIN }).as_bytes(),
    );
}

pub fn warn(warnings: &[Issue]) {
    if !warnings.is_empty() {
        complain(&|screen| render::warnings(warnings, screen));
    }
}

fn colour(terminal: bool) -> bool {
    terminal
        && variable("NO_COLOR").is_none_or(|value| value.is_empty())
        && variable("TERM").as_deref() != Some("dumb")
}

fn variable(name: &str) -> Option<String> {
    std::env::var_os(name)?.into_string().ok()
}
