//! Reading argv through a shape into a layer.

pub(crate) mod commands;
pub(crate) mod irregular;
pub(crate) mod words;

mod mistakes;
mod operands;
mod options;
mod recording;

use options::Usage;
pub use recording::tokens;

use crate::{lexer::Lexer, lookup::Search};
use confshape_core::{
    issue::Findings,
    layer::Layer,
    shape::{Program, Record, Strictness},
};
use recording::{Recorder, Seen};
use std::ffi::{OsStr, OsString};

/// What argv says besides settings.
#[derive(Default)]
pub struct Outcome {
    pub request: Option<Request>,
    /// The positions of the chosen commands, outermost first.
    pub commands: Vec<usize>,
}

/// What `--print-config` takes. The first is its default.
pub const REPORT_FORMATS: &[&str] = &["table", "json"];

/// Something that the user asked for in place of a run.
pub enum Request {
    /// For the command that the first `depth` of the chosen ones lead to.
    Help {
        depth: usize,
        long: bool,
    },
    Version,
    PrintConfig(Option<OsString>),
    CheckConfig,
    Generate(Option<OsString>),
}

/// Values are moved out of `words`. `name` gives the program's name, if a message needs it.
pub fn read<'p>(
    program: &'p Program<'_>,
    name: &'p dyn Fn() -> &'p str,
    words: &'p mut [OsString],
    layer: &'p mut Layer,
    findings: &'p mut Findings,
) -> Outcome {
    let mut parser = Parser::new(program, name, words, layer, findings);
    parser.run();
    parser.outcome
}

pub(crate) struct Parser<'p, 'a> {
    program: &'p Program<'a>,
    name: &'p dyn Fn() -> &'p str,
    lexer: Lexer<'p>,
    layer: &'p mut Layer,
    findings: &'p mut Findings,
    recorder: Option<Recorder<'p>>,
    /// The chosen commands, outermost first.
    scopes: Vec<Scope<'a>>,
    search: Search<'a>,
    outcome: Outcome,
    previous: Previous<'p>,
    /// Set after an unknown command, whose words cannot be judged.
    lost: bool,
}

struct Scope<'a> {
    record: Record<'a>,
    /// They lead to the command's node.
    slots: Vec<usize>,
}

/// What stood before a word, which decides whether the word may be repeated in a message.
#[derive(Clone, Copy)]
enum Previous<'w> {
    Other,
    /// The word may be the value of a misspelt secret.
    UnknownOption,
    /// The word may be the second half of an unquoted secret.
    Secret,
    /// An option that takes a value only after `=`.
    Switch(&'w OsStr),
}

impl<'p, 'a> Parser<'p, 'a> {
    fn new(
        program: &'p Program<'a>,
        name: &'p dyn Fn() -> &'p str,
        words: &'p mut [OsString],
        layer: &'p mut Layer,
        findings: &'p mut Findings,
    ) -> Self {
        Parser {
            program,
            name,
            lexer: Lexer::new(words),
            layer,
            findings,
            recorder: None,
            scopes: Vec::new(),
            search: Search::new(),
            outcome: Outcome::default(),
            previous: Previous::Other,
            lost: false,
        }
    }

    fn run(&mut self) {
        words::run(self);
    }

    /// The program's record at 0, then that of each chosen command.
    fn record(&self, depth: usize) -> &Record<'a> {
        self.scopes.get(depth.wrapping_sub(1)).map_or(&self.program.record, |scope| &scope.record)
    }

    /// Help wins over every other request, and the version over those that follow it.
    fn ask(&mut self, request: Request) {
        match (&self.outcome.request, &request) {
            (Some(Request::Help { .. }), _) => {}
            (None, _) | (_, Request::Help { .. } | Request::Version) => {
                self.outcome.request = Some(request)
            }
            _ => {}
        }
    }

    fn is_strict(&self) -> bool {
        self.program.unknown_args == Strictness::Deny && !self.lost
    }

    fn emit(&mut self, seen: Seen<'_>) {
        if let Some(recorder) = &self.recorder {
            (recorder.record)(self, seen);
        }
    }
}

impl Previous<'_> {
    fn across_terminator(self) -> Self {
        if let Previous::UnknownOption = self { self } else { Previous::Other }
    }

    fn may_precede_secret(self) -> bool {
        matches!(self, Previous::UnknownOption | Previous::Secret)
    }
}
