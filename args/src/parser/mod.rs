//! Reading argv through a shape into a layer.

mod advice;
mod commands;
mod completing;
mod config;
mod default_command;
mod doubts;
mod former;
mod mistakes;
mod operands;
mod options;
mod overrides;
mod recording;
mod secrets;
mod store;

pub use completing::complete;
pub use former::FormerWords;
pub use recording::tokens;

use crate::{
    lexer::{Lexeme, Lexer, Name},
    lookup::Search,
    response::Lines,
    tokens::TokenKind,
};
use completing::Awaited;
use confshape_core::{
    issue::Findings,
    layer::{Layer, Place},
    shape::{Commands, Field, Program, Record, TruthWords},
};
use operands::Takers;
use recording::{Recorder, Seen};
use secrets::SecretNames;
use std::{
    cell::OnceCell,
    ffi::{OsStr, OsString},
    mem,
};

/// What the parser needs of a load besides the words.
#[derive(Clone, Copy)]
pub struct Host<'h> {
    /// The program's name.
    pub name: &'h str,
    pub truth_words: Option<&'h TruthWords>,
    pub lines: &'h Lines,
    /// Set if a setting or a command has a former name.
    pub former: Option<&'static FormerWords>,
}

/// What argv says besides settings.
#[derive(Default)]
pub struct Outcome {
    pub request: Option<Request>,
    /// The positions of the chosen commands, outermost first.
    pub commands: Vec<usize>,
    /// The operands that stood where a command could have.
    in_place_of_commands: Vec<(OsString, Commands)>,
}

/// What `--check-config` takes, alone or with a comma between.
pub const CHECK_MODES: &[&str] = &["strict", "without-secrets"];

/// What `--print-config` takes. The first is its default.
pub fn report_formats(program: &Program<'_>) -> &'static [&'static str] {
    // A program has a template for each format that it reads.
    match ["toml", "yaml"].map(|format| program.introspect.contains(&format)) {
        [false, false] => &["table", "json", "env"],
        [true, false] => &["table", "json", "env", "toml"],
        [false, true] => &["table", "json", "env", "yaml"],
        [true, true] => &["table", "json", "env", "toml", "yaml"],
    }
}

/// Something that the user asked for in place of a run.
pub enum Request {
    /// For the command that the first `depth` of the chosen ones lead to.
    Help {
        depth: usize,
        long: bool,
    },
    /// The help of a command that got no words, and cannot do without.
    Usage,
    Version {
        long: bool,
    },
    PrintConfig(Option<OsString>),
    CheckConfig(Option<OsString>),
    Generate(Option<OsString>),
}

/// Values are moved out of `words`.
pub fn read<'p>(
    program: &'p Program<'_>,
    host: Host<'p>,
    words: &'p mut [OsString],
    layer: &'p mut Layer,
    findings: &'p mut Findings,
) -> Outcome {
    layer.label.reserve(words.len());
    let mut parser = Parser::new(program, host, words, layer, findings);
    parser.run();
    parser.ask_for_usage_if_bare();
    parser.distribute_operands();
    parser.outcome
}

struct Parser<'p, 'a> {
    program: &'p Program<'a>,
    host: Host<'p>,
    lexer: Lexer<'p>,
    layer: &'p mut Layer,
    findings: &'p mut Findings,
    recorder: Option<Recorder<'p, 'a>>,
    /// The last command chosen, or the program.
    scope: Level<'p, 'a>,
    /// Those around it, outermost first.
    outer: Vec<Level<'p, 'a>>,
    search: Search<'a>,
    secret_names: OnceCell<SecretNames>,
    outcome: Outcome,
    previous: Previous<'p, 'a>,
    /// The option that chose a default command, and the commands that it passed over, until an operand comes.
    passed_over: Option<(Name<'p>, &'a Commands)>,
    awaited: Option<Awaited<'a>>,
    /// Whether no word has followed the name of the last command, or of the program.
    is_bare: bool,
    /// Set once the words go to a `trailing` field.
    in_trailing: bool,
    /// Whether anyone will read the messages. If not, a search for a suggestion is wasted.
    is_heard: bool,
    /// Set after an unknown command, whose words cannot be judged.
    lost: bool,
}

/// The program or a chosen command.
struct Level<'p, 'a> {
    record: Record<'a>,
    /// They lead to its node.
    slots: Vec<usize>,
    takers: Takers<'p, 'a>,
}

/// What stood before a word, which decides what a message may say of the word.
#[derive(Clone, Copy)]
enum Previous<'p, 'a> {
    Other,
    /// The word may be the value of a misspelt secret.
    UnknownOption,
    /// The word may be the second half of an unquoted secret.
    Secret,
    /// An option that takes a value only after `=`.
    Switch(&'p OsStr, &'a Field<'a>),
}

impl<'p, 'a> Parser<'p, 'a> {
    fn new(
        program: &'p Program<'a>,
        host: Host<'p>,
        words: &'p mut [OsString],
        layer: &'p mut Layer,
        findings: &'p mut Findings,
    ) -> Self {
        Parser {
            program,
            host,
            lexer: Lexer::new(words),
            layer,
            findings,
            recorder: None,
            scope: Level::new(program.record, Vec::new()),
            outer: Vec::new(),
            search: Search::default(),
            secret_names: OnceCell::new(),
            outcome: Outcome::default(),
            previous: Previous::Other,
            passed_over: None,
            awaited: None,
            is_bare: true,
            in_trailing: false,
            is_heard: true,
            lost: false,
        }
    }

    fn run(&mut self) {
        while let Some(lexeme) = self.next_lexeme() {
            let previous = mem::replace(&mut self.previous, Previous::Other);
            self.is_bare = false;
            match lexeme {
                Lexeme::Option(name) => self.option(name, previous),
                Lexeme::Operand(word) => self.word(word, previous),
                Lexeme::Terminator => {
                    if let Previous::UnknownOption = previous {
                        self.previous = previous;
                    }
                    self.terminate();
                }
            }
        }
    }

    fn next_lexeme(&mut self) -> Option<Lexeme<'p>> {
        if self.lexer.peek().is_some_and(|word| self.is_dashed_operand(word)) {
            return self.lexer.take_word().map(Lexeme::Operand);
        }
        self.lexer.next()
    }

    fn terminate(&mut self) {
        self.emit(Seen::Word(TokenKind::Terminator));
        let has_trailing = self.scopes().any(|scope| scope.takers.trailing.is_some());
        self.in_trailing = has_trailing
            || (!self.scope.takers.has_room()
                && self.enter_default(&|record| Takers::of(record, &[]).trailing.is_some()));
    }

    /// The last command chosen, then those around it, then the program.
    fn scopes(&self) -> impl DoubleEndedIterator<Item = &Level<'p, 'a>> {
        self.scope.and_outer(&self.outer)
    }

    /// Help wins over every other request, and the version over those that follow it.
    fn ask(&mut self, request: Request) {
        match (&self.outcome.request, &request) {
            (Some(Request::Help { .. }), _) => {}
            (None, _) | (_, Request::Help { .. } | Request::Version { .. }) => {
                self.outcome.request = Some(request)
            }
            _ => {}
        }
    }

    fn ask_for_usage_if_bare(&mut self) {
        if self.is_bare
            && self.findings.issues.is_empty()
            && (self.scope.record.help_if_empty
                || self.default_commands().any(|(_, record)| record.help_if_empty))
        {
            self.ask(Request::Usage);
        }
    }

    /// The place of the current word, under the name that messages know it by.
    fn place(&mut self, name: &str) -> Place {
        self.host.lines.place(&mut self.layer.label, name, self.lexer.index())
    }
}

impl Host<'_> {
    /// For a parse whose messages nobody reads.
    const UNHEARD: Host<'static> =
        Host { name: "", truth_words: None, lines: &Lines::NONE, former: None };
}

impl<'p, 'a> Level<'p, 'a> {
    fn new(record: Record<'a>, slots: Vec<usize>) -> Self {
        Level { takers: Takers::of(&record, &slots), record, slots }
    }

    fn and_outer<'s>(&'s self, outer: &'s [Self]) -> impl DoubleEndedIterator<Item = &'s Self> {
        std::iter::once(self).chain(outer.iter().rev())
    }
}
