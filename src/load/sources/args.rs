//! The command line, and the help or the version that it asks for.

use super::{Load, Rank};
use crate::{Error, ErrorKind};
use confshape_args::{
    completions, help,
    parser::{self, Host, Request},
    response,
};
use confshape_core::{
    error::{self, Page},
    issue::{Fault, Findings, Source},
    layer::{Layer, Raw},
    shape::Program,
    text::{echo, style::Screen},
};
use confshape_env::disk::{self, Thing, Unreadable};
use std::{ffi::OsString, mem, path::Path};

pub fn read(load: &mut Load, program: &Program<'_>) -> Result<(), Error> {
    let (mut words, mut layer) =
        (mem::take(&mut load.inputs.args), Layer::new(Source::Args, String::new()));
    let name = load.inputs.name(program);
    let host = Host { name, truth_words: load.inputs.words.as_ref(), lines: &load.arg_lines };
    if asks_for_completions(&words) {
        let answer = parser::complete(program, host, words.split_off(1));
        return Err(output(ErrorKind::Output, fixed(answer), Findings::default()));
    }
    layer.incomplete = load.arg_lines.incomplete;
    let outcome = parser::read(program, host, &mut words, &mut layer, &mut load.findings);
    let (kind, text) = match outcome.request {
        Some(Request::Help { depth, long }) => {
            (ErrorKind::Help, help::page(program, name, &outcome.commands[..depth], long))
        }
        Some(Request::Usage) => {
            let page = help::page(program, name, &outcome.commands, false);
            return Err(error::unasked(output(ErrorKind::Help, page, Findings::default())));
        }
        Some(Request::Version { long }) => {
            let Program { version, long_version, .. } = *program;
            let version = if long { long_version.or(version) } else { version.or(long_version) };
            let text = format!("{} {}\n", echo::whole(name), version.map_or("", |text| text()));
            (ErrorKind::Version, fixed(text))
        }
        _ => {
            load.add(Rank::Args, layer);
            load.argv = Some(outcome);
            return Ok(());
        }
    };
    Err(output(kind, text, Findings::default()))
}

/// Replaces each `@path` among the words.
pub fn expand(load: &mut Load, program: &Program<'_>) -> Result<(), Error> {
    if asks_for_completions(&load.inputs.args) {
        return Ok(());
    }
    let (disk, encoding) = (&load.inputs.disk, load.inputs.encoding);
    let read = |path: &Path| {
        let bytes =
            disk.read(&disk.locate(path)).map_err(|error| Unreadable(Thing::File, error))?;
        let decoded = disk::decode(bytes, encoding)?;
        let flaw = match decoded.flaw_in(&decoded.text) {
            Some(Raw::Broken(problem)) => Some(problem),
            _ => None,
        };
        Ok::<_, Fault>((decoded.text, flaw))
    };
    load.arg_lines = response::expand(program, &mut load.inputs.args, &read, &mut load.findings);
    Ok(())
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

fn asks_for_completions(words: &[OsString]) -> bool {
    words.first().is_some_and(|word| word == completions::WORD)
}

fn terminal_width() -> Option<usize> {
    #[cfg(any(unix, windows))]
    return terminal_size::terminal_size_of(std::io::stdout())
        .map(|(width, _)| usize::from(width.0));
    #[cfg(not(any(unix, windows)))]
    None
}
