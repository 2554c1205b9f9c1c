//! Reading argv through a shape into a layer.

mod advice;
mod commands;
mod mistakes;
mod operands;
mod options;
mod recording;

pub use recording::tokens;

use crate::{
    lexer::{Lexeme, Lexer},
    lookup::Search,
    tokens::TokenKind,
};
use confshape_core::{
    issue::Findings,
    layer::{Layer, Place},
    shape::{Field, Program, Record, Strictness, TruthWords},
};
use operands::Takers;
use recording::{Recorder, Seen};
use std::{
    ffi::{OsStr, OsString},
    mem,
};

/// What the parser needs of a load besides the words.
#[derive(Clone, Copy)]
pub struct Host<'h> {
    /// The program's name.
    pub name: &'h str,
    pub truth_words: Option<&'h TruthWords>,
}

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

/// Values are moved out of `words`.
pub fn read<'p>(
    program: &'p Program<'_>,
    host: Host<'p>,
    words: &'p mut [OsString],
    layer: &'p mut Layer,
    findings: &'p mut Findings,
) -> Outcome {
    let mut parser = Parser::new(program, host, words, layer, findings);
    parser.run();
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
    scope: Scope<'p, 'a>,
    /// Those around it, outermost first.
    outer: Vec<Scope<'p, 'a>>,
    search: Search<'a>,
    outcome: Outcome,
    previous: Previous<'p, 'a>,
    /// Set once the words go to a `trailing` field.
    in_trailing: bool,
    /// Set after an unknown command, whose words cannot be judged.
    lost: bool,
}

/// The program or a chosen command.
struct Scope<'p, 'a> {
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
            scope: Scope::new(program.record, Vec::new()),
            outer: Vec::new(),
            search: Search::default(),
            outcome: Outcome::default(),
            previous: Previous::Other,
            in_trailing: false,
            lost: false,
        }
    }

    fn run(&mut self) {
        while let Some(lexeme) = self.next_lexeme() {
            let previous = mem::replace(&mut self.previous, Previous::Other);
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
        self.in_trailing = has_trailing;
    }

    /// The last command chosen, then those around it, then the program.
    fn scopes(&self) -> impl DoubleEndedIterator<Item = &Scope<'p, 'a>> {
        self.scope.and_outer(&self.outer)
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

    /// The place of the current word, under the name that messages know it by.
    fn place(&mut self, name: &str) -> Place {
        self.layer.label.place(name)
    }
}

impl Host<'_> {
    /// For a parse whose messages nobody reads.
    const UNHEARD: Host<'static> = Host { name: "", truth_words: None };
}

impl<'p, 'a> Scope<'p, 'a> {
    fn new(record: Record<'a>, slots: Vec<usize>) -> Self {
        Scope { takers: Takers::of(&record, &slots), record, slots }
    }

    fn and_outer<'s>(&'s self, outer: &'s [Self]) -> impl DoubleEndedIterator<Item = &'s Self> {
        std::iter::once(self).chain(outer.iter().rev())
    }
}
