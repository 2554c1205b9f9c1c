//! Writing to the standard streams, which `Error::exit` must do from this crate.

use super::{Page, render};
use crate::{
    issue::Findings,
    text::style::{Screen, Styles},
};
use std::{
    env::var_os,
    io::{self, ErrorKind, IsTerminal, Write},
};

/// Writes to stdout, or to stderr if nobody asked for the page. A reader that went away counts as success.
pub(crate) fn print(page: &Page, styles: Option<fn() -> Styles>, is_unasked: bool) -> bool {
    let mut stdout = io::stdout();
    let is_terminal = if is_unasked { io::stderr().is_terminal() } else { stdout.is_terminal() };
    let columns = stated_columns().or_else(|| is_terminal.then(page.measure)?);
    let columns = columns.unwrap_or(Screen::PLAIN.columns);
    let text = (page.text)(Screen { columns, ..screen(is_terminal, styles) });
    if is_unasked {
        complain(&text);
        return true;
    }
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            complain(&format!("error: cannot write the output: {error}\n"));
            false
        }
        _ => true,
    }
}

pub fn warn(findings: &Findings, styles: Option<fn() -> Styles>) {
    if !findings.warnings.is_empty() {
        let mut text = String::new();
        render::warnings(&mut text, findings, &stderr(styles));
        complain(&text);
    }
}

pub(crate) fn stderr(styles: Option<fn() -> Styles>) -> Screen {
    screen(io::stderr().is_terminal(), styles)
}

/// Writes to stderr, where a failure has nowhere to be reported.
pub(crate) fn complain(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

fn stated_columns() -> Option<usize> {
    var_os("COLUMNS")?.to_str()?.parse().ok().filter(|columns| *columns > 0)
}

fn screen(is_terminal: bool, chosen: Option<fn() -> Styles>) -> Screen {
    if !Wishes::of_process().has_colour(is_terminal, console_takes_colour) {
        return Screen::PLAIN;
    }
    let styles = chosen.map_or_else(Styles::styled, |styles| styles());
    Screen { styles, has_colour: true, ..Screen::PLAIN }
}

/// An old Windows console shows escape codes as text until it is asked not to.
fn console_takes_colour() -> bool {
    anstyle_query::windows::enable_ansi_colors().unwrap_or(true)
        || anstyle_query::term_supports_ansi_color()
}

/// What the variables say about colour.
#[derive(Clone, Copy)]
struct Wishes {
    no_color: bool,
    clicolor_force: bool,
    clicolor: Option<bool>,
    term_has_colour: bool,
}

impl Wishes {
    fn of_process() -> Self {
        Wishes {
            no_color: anstyle_query::no_color(),
            // The convention takes 0 as "do not force", which the crate does not.
            clicolor_force: anstyle_query::clicolor_force()
                && var_os("CLICOLOR_FORCE").is_some_and(|value| value != "0"),
            clicolor: anstyle_query::clicolor(),
            term_has_colour: anstyle_query::term_supports_color(),
        }
    }

    fn has_colour(self, is_terminal: bool, prepare_console: fn() -> bool) -> bool {
        let is_wanted = self.clicolor_force || self.clicolor.unwrap_or(self.term_has_colour);
        !self.no_color && is_wanted && ((is_terminal && prepare_console()) || self.clicolor_force)
    }
}

#[cfg(test)]
mod tests {
    use super::Wishes;

    const USUAL: Wishes =
        Wishes { no_color: false, clicolor_force: false, clicolor: None, term_has_colour: true };

    /// On a terminal, on a console that cannot show colour, and in a pipe.
    fn colours(wishes: Wishes) -> [bool; 3] {
        [
            wishes.has_colour(true, || true),
            wishes.has_colour(true, || false),
            wishes.has_colour(false, || unreachable!("a pipe has no console to prepare")),
        ]
    }

    #[test]
    fn only_a_capable_terminal_gets_colour_unasked() {
        assert_eq!(colours(USUAL), [true, false, false]);
        assert_eq!(colours(Wishes { term_has_colour: false, ..USUAL }), [false; 3]);
    }

    #[test]
    fn clicolor_overrules_term_but_leaves_pipes_plain() {
        assert_eq!(colours(Wishes { clicolor: Some(false), ..USUAL }), [false; 3]);
        let on = Wishes { clicolor: Some(true), term_has_colour: false, ..USUAL };
        assert_eq!(colours(on), [true, false, false]);
    }

    #[test]
    fn force_wins_over_all_but_no_color() {
        let forced = Wishes { clicolor_force: true, clicolor: Some(false), ..USUAL };
        assert_eq!(colours(forced), [true; 3]);
        assert_eq!(colours(Wishes { no_color: true, ..forced }), [false; 3]);
    }
}
