//! Reading argv through a shape into a layer.

mod mistakes;
mod operands;
mod options;

use crate::{
    lexer::{self, Lexeme, Lexer},
    lookup::Search,
    tokens::{Token, TokenKind},
};
use confshape_core::{
    issue::Findings,
    layer::{CHOICE_SLOT, Layer, Node, Raw, variant_slot},
    origin::Source,
    scalar::Scalar,
    shape::{Commands, Field, Program, Record, Site, Step, Strictness},
};
use operands::{Operand, Takers};
use std::ffi::{OsStr, OsString};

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
    name: &dyn Fn() -> String,
    words: &[OsString],
    findings: &mut Findings,
) -> Outcome {
    Parser::new(program, name, words, findings, None).run()
}

/// The tokens of argv as the shape reads it. Mistakes do not end the stream.
pub fn tokens(program: &Program<'_>, words: &[OsString]) -> Vec<Token> {
    let mut tokens = Vec::new();
    Parser::new(program, &String::new, words, &mut Findings::default(), Some(&mut tokens)).run();
    tokens
}

struct Parser<'p, 'a> {
    program: &'p Program<'a>,
    name: &'p dyn Fn() -> String,
    lexer: Lexer<'p>,
    findings: &'p mut Findings,
    tokens: Option<&'p mut Vec<Token>>,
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

impl<'p, 'a> Parser<'p, 'a> {
    fn new(
        program: &'p Program<'a>,
        name: &'p dyn Fn() -> String,
        words: &'p [OsString],
        findings: &'p mut Findings,
        tokens: Option<&'p mut Vec<Token>>,
    ) -> Self {
        Parser {
            program,
            name,
            lexer: Lexer::new(words),
            findings,
            tokens,
            scopes: vec![Scope::new(program.record, None, Vec::new())],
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

    fn run(mut self) -> Outcome {
        loop {
            let lexeme = match self.lexer.peek() {
                Some(word) if self.scope().takers.takes_dashes && self.is_dashed_operand(word) => {
                    self.lexer.take_word().map(Lexeme::Operand)
                }
                _ => self.lexer.next(),
            };
            let previous = std::mem::replace(&mut self.previous, Previous::Other);
            match lexeme {
                Some(Lexeme::Option(name)) => self.option(&name, previous),
                Some(Lexeme::Operand(word)) => self.word(word, previous),
                Some(Lexeme::Terminator) => self.terminate(),
                None => break,
            }
        }
        for depth in 0..self.scopes.len() {
            self.distribute(depth);
        }
        self.outcome
    }

    fn scope(&self) -> &Scope<'p, 'a> {
        &self.scopes[self.scopes.len() - 1]
    }

    fn terminate(&mut self) {
        self.emit(Token::terminator);
        self.in_trailing = self.scopes.iter().any(|scope| scope.takers.trailing.is_some());
    }

    /// Whether a word that starts with a dash is meant for a positional field.
    fn is_dashed_operand(&mut self, word: &OsStr) -> bool {
        let negative = lexer::looks_like_negative_number(word);
        let wanted = self.scope().takers.positional.iter().any(|(_, field)| {
            field.extras.allow_hyphen_values || (negative && options::takes_numbers(field))
        });
        wanted && lexer::looks_like_option(word) && !self.is_known_option(word)
    }

    /// Takes a word that is no option.
    fn word(&mut self, word: &'p OsStr, previous: Previous) {
        let has_trailing = self.scope().takers.trailing.is_some();
        if self.in_trailing {
            self.emit(|index| Token::word(TokenKind::Operand, index, word));
            return self.trail(word);
        }
        if word == "--" && has_trailing {
            return self.terminate();
        }
        if !self.lexer.options_ended() && !self.lost && self.command(word, previous) {
            return;
        }
        self.emit(|index| Token::word(TokenKind::Operand, index, word));
        if self.scopes.iter().any(|scope| scope.record.options_first) {
            self.lexer.end_options();
        }
        let depth = self.scopes.len() - 1;
        if self.scopes[depth].has_room() {
            let secret = matches!(previous, Previous::UnknownOption | Previous::Secret);
            self.scopes[depth].operands.push(Operand { word, secret });
        } else {
            self.refuse_operand(word, previous);
        }
    }

    /// Takes a word as a command, if it is one.
    fn command(&mut self, word: &'p OsStr, previous: Previous) -> bool {
        let Some((_, commands)) = self.scope().commands() else { return false };
        let found = word.to_str().and_then(commands.find);
        let is_free = !self.scope().has_room() && previous != Previous::UnknownOption;
        match (found, commands.external) {
            (Some(index), _) => {
                self.emit(|index| Token::word(TokenKind::Command, index, word));
                self.enter(index);
            }
            (None, _) if word == "help" => self.help_command(),
            (None, Some(external)) if is_free => {
                self.emit(|index| Token::word(TokenKind::Command, index, word));
                self.enter(external);
                self.trail(word);
                self.lexer.end_options();
                self.in_trailing = true;
            }
            _ => return false,
        }
        true
    }

    fn enter(&mut self, index: usize) {
        let Some((mut slots, field)) = self.scope().takers.subcommand.clone() else { return };
        let Some((_, commands)) = self.scope().commands() else { return };
        let command = (commands.get)(index);
        let place = self.outcome.layer.label.place("", command.choice.name);
        *self.outcome.layer.root.descend(&slots).slot_mut(CHOICE_SLOT) =
            Node::new(Raw::Scalar(Scalar::Choice(index)), place);
        slots.push(variant_slot(index));
        self.outcome.commands.push(index);
        self.scopes.push(Scope::new(command.record, Some((field, command.choice.name)), slots));
    }

    /// `help NAME…`.
    #[cold]
    fn help_command(&mut self) {
        self.emit(|index| Token::word(TokenKind::Command, index, OsStr::new("help")));
        while let Some((_, commands)) = self.scope().commands()
            && let Some(word) = self.lexer.peek().filter(|word| !lexer::looks_like_option(word))
        {
            self.lexer.take_word();
            self.emit(|index| Token::word(TokenKind::Command, index, word));
            match word.to_str().and_then(commands.find) {
                Some(index) => self.enter(index),
                None if word == "help" => {}
                None => return self.refuse_command(word),
            }
        }
        self.ask(Request::Help { commands: self.outcome.commands.clone(), long: true });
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
    fn emit(&mut self, token: impl FnOnce(usize) -> Token) {
        if let Some(tokens) = &mut self.tokens {
            tokens.push(token(self.lexer.index()));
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
    fn new(
        record: Record<'a>,
        entered: Option<(&'a Field<'a>, &'a str)>,
        slots: Vec<usize>,
    ) -> Self {
        Scope { record, entered, takers: Takers::of(&record, &slots), slots, operands: Vec::new() }
    }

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
