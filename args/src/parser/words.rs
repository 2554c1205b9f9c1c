//! Words that are no options, in a program that has operands or commands.

use super::{
    Parser, Previous, Request, Scope, Seen,
    operands::{Operand, Takers},
    options,
};
use crate::{
    lexer::{self, Lexeme, Name},
    tokens::TokenKind,
};
use confshape_core::{
    layer::{CHOICE_SLOT, Node, Raw, variant_slot},
    scalar::Scalar,
};
use std::ffi::OsStr;

/// The parser's code for operands and commands.
pub struct Words {
    pub(super) run: fn(&mut Parser<'_, '_>),
    /// Says which command has an option that is unknown here.
    pub(super) advise: fn(&Parser<'_, '_>, &Name<'_>) -> Option<String>,
}

impl Words {
    pub const ALL: Words = Words {
        run: |parser| parser.run_with_words(),
        advise: |parser, name| parser.command_advice(name),
    };
}

impl<'p> Parser<'p, '_> {
    fn run_with_words(&mut self) {
        self.scopes[0].takers = Takers::of(&self.program.record, &[]);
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
                Some(Lexeme::Terminator) => {
                    self.previous = previous.across_terminator();
                    self.terminate();
                }
                None => break,
            }
        }
        for depth in 0..self.scopes.len() {
            self.distribute(depth);
        }
    }

    fn terminate(&mut self) {
        self.emit(Seen::Word(TokenKind::Terminator));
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
            self.emit(Seen::Word(TokenKind::Operand));
            return self.trail(word);
        }
        if word == "--" && has_trailing {
            return self.terminate();
        }
        if !self.lexer.options_ended() && !self.lost && self.command(word, previous) {
            return;
        }
        self.emit(Seen::Word(TokenKind::Operand));
        let is_due = self.scope().commands().is_some()
            && !self.lexer.options_ended()
            && !self.lost
            && !matches!(previous, Previous::UnknownOption | Previous::Secret);
        if self.scopes.iter().any(|scope| scope.record.options_first) {
            self.lexer.end_options();
        }
        let depth = self.scopes.len() - 1;
        if self.scopes[depth].has_room() {
            let secret = matches!(previous, Previous::UnknownOption | Previous::Secret);
            self.scopes[depth].operands.push(Operand { word, secret });
        } else if is_due {
            self.refuse_command(word);
        } else {
            let follows_secret = previous == Previous::Other
                && self.scope().takers.positional.iter().any(|(_, field)| field.secret);
            self.refuse_operand(word, if follows_secret { Previous::Secret } else { previous });
        }
    }

    /// Takes a word as a command, if it is one.
    fn command(&mut self, word: &'p OsStr, previous: Previous) -> bool {
        let Some((_, commands)) = self.scope().commands() else { return false };
        let found = word.to_str().and_then(commands.find);
        let is_free = !self.scope().has_room() && previous != Previous::UnknownOption;
        match (found, commands.external) {
            (Some(index), _) => {
                self.emit(Seen::Word(TokenKind::Command));
                self.enter(index);
            }
            (None, _) if word == "help" => self.help_command(),
            (None, Some(external)) if is_free => {
                self.emit(Seen::Word(TokenKind::Command));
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
        let (takers, entered) =
            (Takers::of(&command.record, &slots), Some((field, command.choice.name)));
        self.scopes.push(Scope {
            record: command.record,
            entered,
            slots,
            takers,
            operands: Vec::new(),
        });
    }

    /// `help NAME…`.
    #[cold]
    fn help_command(&mut self) {
        self.emit(Seen::Word(TokenKind::Command));
        while let Some((_, commands)) = self.scope().commands()
            && let Some(word) = self.lexer.peek().filter(|word| !lexer::looks_like_option(word))
        {
            self.lexer.take_word();
            self.emit(Seen::Word(TokenKind::Command));
            match word.to_str().and_then(commands.find) {
                Some(index) => self.enter(index),
                None if word == "help" => {}
                None => return self.refuse_command(word),
            }
        }
        self.ask(Request::Help { commands: self.outcome.commands.clone(), long: true });
    }
}
