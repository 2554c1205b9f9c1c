//! The command line, and the help or the version that it asks for.

use super::{Load, Rank};
use crate::{Error, ErrorKind};
use confshape_args::{
    help,
    parser::{self, Host, Request},
};
use confshape_core::{
    error::{self, Page},
    issue::{Findings, Source},
    layer::Layer,
    shape::Program,
    text::{echo, style::Screen},
};
use std::mem;

pub fn read(load: &mut Load, program: &Program<'_>) -> Result<(), Error> {
    let (mut words, mut layer) =
        (mem::take(&mut load.inputs.args), Layer::new(Source::Args, String::new()));
    let name = load.inputs.name(program);
    let host = Host { name, truth_words: load.inputs.words.as_ref() };
    let outcome = parser::read(program, host, &mut words, &mut layer, &mut load.findings);
    let (kind, text) = match outcome.request {
        Some(Request::Help { depth, long }) => {
            (ErrorKind::Help, help::page(program, name, &outcome.commands[..depth], long))
        }
        Some(Request::Version) => (
            ErrorKind::Version,
            fixed(format!("{} {}\n", echo::whole(name), program.version.map_or("", |text| text()))),
        ),
        _ => {
            load.add(Rank::Args, layer);
            load.argv = Some(outcome);
            return Ok(());
        }
    };
    Err(output(kind, text, Findings::default()))
}

/// An error that carries output for stdout.
pub(super) fn output(kind: ErrorKind, text: Text, findings: Findings) -> Error {
    error::output(kind, Page { text, measure: terminal_width }, findings)
}

/// Output that is the same on any screen.
pub(super) fn fixed(text: String) -> Text {
    Box::new(move |_| text.clone())
}

type Text = Box<dyn Fn(Screen) -> String + Send + Sync>;

fn terminal_width() -> Option<usize> {
    #[cfg(any(unix, windows))]
    return terminal_size::terminal_size_of(std::io::stdout())
        .map(|(width, _)| usize::from(width.0));
    #[cfg(not(any(unix, windows)))]
    None
}
