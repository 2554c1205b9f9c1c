//! The command line, and the help or the version that it asks for.

use super::{Input, Progress, Turn};
use crate::{
    Error, ErrorKind,
    load::{Intake, Load, Tier},
};
use confshape_args::{
    completions, help,
    parser::{self, FormerWords, Host, Request},
    response::{self, Lines},
};
use confshape_core::{
    error::{self, Page},
    issue::{Findings, SharedProblem, Source},
    layer::{Dialect, Layer, Raw},
    shape::{Described, Program},
    text::style::Screen,
};
use confshape_env::disk::{self, Thing, Unreadable};
use std::{ffi::OsString, path::Path, sync::Arc};

#[derive(Default)]
pub struct Args {
    /// `None` if the loader has no command line, not even an empty one.
    pub words: Option<Vec<OsString>>,
    pub former: Option<&'static FormerWords>,
    expand: Option<Expand>,
}

type Expand = fn(&mut Vec<OsString>, &mut Intake, &Program<'_>) -> Lines;

pub fn expand_response_files(load: &mut Load) {
    load.source::<Args>().expand = Some(expand);
}

impl Input for Args {
    fn turn(&self) -> Turn {
        Turn::Args
    }

    fn read(&mut self, intake: &mut Intake, shape: &Arc<dyn Described>) -> Progress {
        let Some(mut words) = self.words.take() else { return Progress::Done };
        let program = shape.program();
        let is_completing = words.first().is_some_and(|word| word == completions::WORD);
        let lines = match self.expand {
            Some(expand) if !is_completing => expand(&mut words, intake, program),
            _ => Lines::default(),
        };
        let name = intake.system.name(program);
        let host =
            Host { name, truth_words: intake.words.as_ref(), lines: &lines, former: self.former };
        if is_completing {
            return ended(
                ErrorKind::Output,
                fixed(parser::complete(program, host, words.split_off(1))),
            );
        }
        let mut layer = Layer::new(Source::Args, Dialect::Words, String::new());
        layer.incomplete = lines.incomplete;
        let outcome = parser::read(program, host, &mut words, &mut layer, &mut intake.findings);
        match outcome.request {
            Some(Request::Help { depth, long }) => {
                ended(ErrorKind::Help, help::page(program, name, &outcome.commands[..depth], long))
            }
            Some(Request::Usage) => {
                let page = help::page(program, name, &outcome.commands, false);
                Progress::Ended(error::unasked(output(ErrorKind::Help, page, Findings::default())))
            }
            Some(Request::Version { long }) => {
                let Program { version, long_version, .. } = *program;
                let version =
                    if long { long_version.or(version) } else { version.or(long_version) };
                let (name, version) = (name.to_owned(), version.map_or("", |text| text()));
                let text = move |screen| help::version(&name, version, screen);
                ended(ErrorKind::Version, Box::new(text))
            }
            _ => {
                intake.stack.add(Tier::Args, layer);
                intake.argv = Some(outcome);
                Progress::Done
            }
        }
    }
}

/// Ends a load with output for stdout.
pub(super) fn ended(kind: ErrorKind, text: Text) -> Progress {
    Progress::Ended(output(kind, text, Findings::default()))
}

/// An error that carries output for stdout.
pub fn output(kind: ErrorKind, text: Text, findings: Findings) -> Error {
    error::output(kind, Page { text, measure: terminal_width }, findings)
}

/// Output that is the same on any screen.
pub fn fixed(text: String) -> Text {
    Box::new(move |_| text.clone())
}

type Text = Box<dyn Fn(Screen) -> String + Send + Sync>;

/// Replaces each `@path` among the words.
fn expand(words: &mut Vec<OsString>, intake: &mut Intake, program: &Program<'_>) -> Lines {
    let (disk, encoding) = (&intake.system.disk, intake.system.encoding);
    let read = |path: &Path| {
        let bytes =
            disk.read(&disk.locate(path)).map_err(|error| Unreadable(Thing::File, error))?;
        let decoded = disk::decode(bytes, encoding)?;
        let flaw = match decoded.flaw_in(&decoded.text) {
            Some(Raw::Broken(problem)) => Some(problem),
            _ => None,
        };
        Ok::<_, SharedProblem>((decoded.text, flaw))
    };
    response::expand(program, words, &read, &mut intake.findings)
}

fn terminal_width() -> Option<usize> {
    #[cfg(any(unix, windows))]
    return terminal_size::terminal_size_of(std::io::stdout())
        .map(|(width, _)| usize::from(width.0));
    #[cfg(not(any(unix, windows)))]
    None
}
