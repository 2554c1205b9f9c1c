//! Reading argv through a shape into a layer.

mod mistakes;
mod operands;
mod options;
mod recording;
mod words;

pub(crate) use options::{AddUse, add_use};
pub use recording::tokens;
pub(crate) use words::Words;

use crate::{
    Parts,
    lexer::{Lexeme, Lexer},
    lookup::Search,
};
use confshape_core::{
    issue::Findings,
    layer::Layer,
    origin::Source,
    shape::{Commands, Field, Program, Record, Site, Step, Strictness},
};
use operands::{Operand, Takers};
use recording::{Known, Recorder, Seen};
use std::ffi::OsString;

/// What argv says.
pub struct Outcome {
    pub layer: Layer,
    pub request: Option<Request>,
    /// The positions of the chosen commands, outermost first.
    pub commands: Vec<usize>,
}

/// Something that the user asked for in place of a run.
#[derive(Clone, PartialEq, Eq)]
pub enum Request {
    Help { commands: Vec<usize>, long: bool },
    Version,
    PrintConfig(Option<OsString>),
    CheckConfig,
    Generate(Option<OsString>),
}

/// `name` gives the program's name, if a message needs it.
pub fn read(
    program: &Program<'_>,
    parts: Parts,
    name: &dyn Fn() -> String,
    words: &[OsString],
    findings: &mut Findings,
) -> Outcome {
    let mut parser = Parser::new(program, parts, name, words, findings);
    parser.run();
    parser.outcome
}

struct Parser<'p, 'a> {
    program: &'p Program<'a>,
    name: &'p dyn Fn() -> String,
    lexer: Lexer<'p>,
    findings: &'p mut Findings,
    parts: Parts,
    recorder: Option<Recorder<'p>>,
    /// The program, then each chosen command.
    scopes: Vec<Scope<'p, 'a>>,
    search: Search<'a>,
    outcome: Outcome,
    previous: Previous,
    /// Set after an unknown command, whose words cannot be judged.
    lost: bool,
    in_trailing: bool,
}

struct Scope<'p, 'a> {
    record: Record<'a>,
    /// The subcommand field and the name that led here.
    entered: Option<(&'a Field<'a>, &'a str)>,
    slots: Vec<usize>,
    takers: Takers<'a>,
    operands: Vec<Operand<'p>>,
}

/// What stood before a word, which decides whether the word may be repeated in a message.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Previous {
    Other,
    /// The word may be the value of a misspelt secret.
    UnknownOption,
    /// The word may be the second half of an unquoted secret.
    Secret,
    /// An option that takes a value only after `=`, at this position.
    Switch(usize),
}

impl Previous {
    fn across_terminator(self) -> Previous {
        if self == Previous::UnknownOption { self } else { Previous::Other }
    }
}

impl<'p, 'a> Parser<'p, 'a> {
    fn new(
        program: &'p Program<'a>,
        parts: Parts,
        name: &'p dyn Fn() -> String,
        words: &'p [OsString],
        findings: &'p mut Findings,
    ) -> Self {
        Parser {
            program,
            name,
            lexer: Lexer::new(words),
            findings,
            parts,
            recorder: None,
            scopes: vec![Scope {
                record: program.record,
                entered: None,
                slots: Vec::new(),
                takers: Takers::default(),
                operands: Vec::new(),
            }],
            search: Search::default(),
            outcome: Outcome {
                layer: Layer::new(Source::Args, String::new()),
                request: None,
                commands: Vec::new(),
            },
            previous: Previous::Other,
            lost: false,
            in_trailing: false,
        }
    }

    fn run(&mut self) {
        if let Some(words) = self.parts.words {
            return (words.run)(self);
        }
        while let Some(lexeme) = self.lexer.next() {
            let previous = std::mem::replace(&mut self.previous, Previous::Other);
            match lexeme {
                Lexeme::Option(name) => self.option(&name, previous),
                Lexeme::Operand(word) => self.refuse_operand(word, previous),
                Lexeme::Terminator => self.previous = previous.across_terminator(),
            }
        }
    }

    fn scope(&self) -> &Scope<'p, 'a> {
        &self.scopes[self.scopes.len() - 1]
    }

    /// Help wins over every other request, and the version over those that follow it.
    fn ask(&mut self, request: Request) {
        let rank = |request: &Request| match request {
            Request::Help { .. } => 2,
            Request::Version => 1,
            _ => 0,
        };
        if self.outcome.request.as_ref().is_none_or(|earlier| rank(&request) > rank(earlier)) {
            self.outcome.request = Some(request);
        }
    }

    fn is_strict(&self) -> bool {
        self.program.unknown_args == Strictness::Deny && !self.lost
    }

    #[inline]
    fn emit(&mut self, seen: Seen<'_>) {
        if let Some(recorder) = &self.recorder {
            (recorder.record)(self, seen);
        }
    }

    /// Calls `visit` with the record and the site of each scope, outermost first.
    fn each_scope(&self, visit: &mut dyn FnMut(&Record<'a>, &Site<'_>)) {
        fn descend<'a>(
            scopes: &[Scope<'_, 'a>],
            site: &Site<'_>,
            visit: &mut dyn FnMut(&Record<'a>, &Site<'_>),
        ) {
            visit(&scopes[0].record, site);
            if let Some(Scope { entered: Some((field, name)), .. }) = scopes.get(1) {
                descend(
                    &scopes[1..],
                    &site.child(Step::Field(field)).child(Step::Command(name)),
                    visit,
                );
            }
        }
        descend(&self.scopes, &Site::root(self.program), visit);
    }
}

impl<'a> Scope<'_, 'a> {
    fn commands(&self) -> Option<(&'a Field<'a>, &'a Commands)> {
        self.takers
            .subcommand
            .as_ref()
            .and_then(|_| confshape_core::shape::commands_of(&self.record))
    }

    fn has_room(&self) -> bool {
        self.operands.len() < self.takers.room
    }
}
