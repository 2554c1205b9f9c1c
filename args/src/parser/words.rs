//! Words that are no options, in a program that has operands or commands.

use super::{
    Parser, Previous, Request, Scope, Seen, commands,
    operands::{Operand, Taker, Takers},
    options,
};
use crate::{
    lexer::{self, Lexeme, Name},
    tokens::TokenKind,
};
use confshape_core::{
    layer::{CHOICE_SLOT, Place, Raw, variant_slot},
    shape::Commands,
};
use std::ffi::OsStr;

pub fn run(parser: &mut Parser<'_, '_>) {
    let record = &parser.program.record;
    let (takers, options_first) = (Takers::of(record, &[]), record.options_first);
    Words { parser, takers, outer: Vec::new(), options_first, in_trailing: false }.run();
}

struct Words<'w, 'p, 'a> {
    parser: &'w mut Parser<'p, 'a>,
    /// Those of the last command chosen.
    takers: Takers<'p, 'a>,
    /// Those of the commands around it, outermost first.
    outer: Vec<Takers<'p, 'a>>,
    options_first: bool,
    in_trailing: bool,
}

impl<'p, 'a> Words<'_, 'p, 'a> {
    fn run(mut self) {
        loop {
            let lexeme = match self.takers.takes_dashes && self.is_dashed_operand_next() {
                true => self.parser.lexer.take_word().map(Lexeme::Operand),
                false => self.parser.lexer.next(),
            };
            let previous = std::mem::replace(&mut self.parser.previous, Previous::Other);
            match lexeme {
                Some(Lexeme::Option(name)) if self.parser.option(name) => {}
                Some(Lexeme::Option(name)) => self.unknown(name, previous),
                Some(Lexeme::Operand(word)) => self.word(word, previous),
                Some(Lexeme::Terminator) => {
                    self.parser.previous = previous.across_terminator();
                    self.terminate();
                }
                None => break,
            }
        }
        for takers in &self.outer {
            takers.distribute(self.parser.layer);
        }
        self.takers.distribute(self.parser.layer);
    }

    fn terminate(&mut self) {
        self.parser.emit(Seen::Word(TokenKind::Terminator));
        self.in_trailing = nearest(&self.takers, &self.outer, |takers| &takers.trailing).is_some();
    }

    /// Whether the next word starts with a dash, but is meant for a positional field.
    fn is_dashed_operand_next(&self) -> bool {
        let Some(word) = self.parser.lexer.peek() else { return false };
        let negative = lexer::looks_like_negative_number(word);
        let wants = |taker: &Taker<'_>| {
            taker.field.extras().allow_hyphen_values
                || (negative && options::takes_numbers(taker.field))
        };
        lexer::looks_like_option(word)
            && self.takers.positional.iter().any(wants)
            && !self.parser.is_known_option(word)
    }

    fn unknown(&mut self, name: Name<'_>, previous: Previous<'_>) {
        let Some(taker) = nearest(&self.takers, &self.outer, |takers| &takers.unknown) else {
            return self.parser.unknown(name, previous);
        };
        let (word, place) =
            (self.parser.lexer.whole_option(name), name.place(&mut self.parser.layer.label));
        taker.add(self.parser.layer, &Operand { word: &word, secret: true }, place);
        self.parser.pass_over(name);
    }

    /// Takes a word that is no option.
    fn word(&mut self, word: &'p OsStr, previous: Previous<'p>) {
        if self.in_trailing {
            self.parser.emit(Seen::Word(TokenKind::Operand));
            return self.trail(word);
        }
        if word == "--" && self.takers.trailing.is_some() {
            return self.terminate();
        }
        let may_be_command = !self.parser.lexer.options_ended() && !self.parser.lost;
        if may_be_command && self.command(word, previous) {
            return;
        }
        self.parser.emit(Seen::Word(TokenKind::Operand));
        if self.options_first {
            self.parser.lexer.end_options();
        }
        let secret = previous.may_precede_secret();
        if self.takers.has_room() {
            self.takers.operands.push(Operand { word, secret });
        } else if may_be_command && !secret && self.commands().is_some() {
            self.refuse_command(word);
        } else if matches!(previous, Previous::Other)
            && self.takers.positional.iter().any(|taker| taker.field.secret)
        {
            self.parser.refuse_operand(word, Previous::Secret);
        } else {
            self.parser.refuse_operand(word, previous);
        }
    }

    /// Adds a word to the nearest `trailing` field.
    fn trail(&mut self, word: &OsStr) {
        if let Some(taker) = nearest(&self.takers, &self.outer, |takers| &takers.trailing) {
            taker.add(self.parser.layer, &Operand { word, secret: false }, Place::default());
        }
    }

    /// Takes a word as a command, if it is one.
    fn command(&mut self, word: &OsStr, previous: Previous<'_>) -> bool {
        let Some(commands) = self.commands() else { return false };
        let is_free = !self.takers.has_room() && !matches!(previous, Previous::UnknownOption);
        match (word.to_str().and_then(commands.find), commands.external) {
            (Some(index), _) => self.enter(index),
            (None, _) if word == "help" => self.help_command(),
            (None, Some(external)) if is_free => {
                self.enter(external);
                self.trail(word);
                self.parser.lexer.end_options();
                self.in_trailing = true;
            }
            _ => return false,
        }
        true
    }

    fn enter(&mut self, index: usize) {
        self.parser.emit(Seen::Word(TokenKind::Command));
        let Some((mut slots, commands)) = self.takers.subcommand.take() else { return };
        let command = (commands.get)(index);
        let place = self.parser.layer.label.place(command.choice.name);
        let choice = self.parser.layer.root.descend(&slots).slot_mut(CHOICE_SLOT);
        choice.set(Raw::Command(index), place);
        slots.push(variant_slot(index));
        self.outer.push(std::mem::replace(&mut self.takers, Takers::of(&command.record, &slots)));
        self.options_first |= command.record.options_first;
        self.parser.outcome.commands.push(index);
        self.parser.scopes.push(Scope { record: command.record, slots });
    }

    /// `help NAME…`.
    fn help_command(&mut self) {
        self.parser.emit(Seen::Word(TokenKind::Command));
        while let Some(commands) = self.commands()
            && !self.parser.lexer.peek().is_some_and(lexer::looks_like_option)
            && let Some(word) = self.parser.lexer.take_word()
        {
            if let Some(index) = word.to_str().and_then(commands.find) {
                self.enter(index);
                continue;
            }
            self.parser.emit(Seen::Word(TokenKind::Command));
            if word != "help" {
                return self.refuse_command(word);
            }
        }
        self.parser.ask(Request::Help { depth: self.parser.scopes.len(), long: true });
    }

    fn refuse_command(&mut self, word: &OsStr) {
        let Some((slots, commands)) = &self.takers.subcommand else { return };
        commands::refuse(self.parser, commands, word);
        self.parser.layer.root.descend(slots).slot_mut(CHOICE_SLOT).raw = Raw::Reported;
        self.parser.lost = true;
    }

    fn commands(&self) -> Option<&'a Commands> {
        Some(self.takers.subcommand.as_ref()?.1)
    }
}

/// The taker of the nearest command that has one.
fn nearest<'t, 'p, 'a>(
    own: &'t Takers<'p, 'a>,
    outer: &'t [Takers<'p, 'a>],
    pick: fn(&'t Takers<'p, 'a>) -> &'t Option<Taker<'a>>,
) -> Option<&'t Taker<'a>> {
    match (pick(own), outer) {
        (None, [outer @ .., next]) => nearest(next, outer, pick),
        (taker, _) => taker.as_ref(),
    }
}
