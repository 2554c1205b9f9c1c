//! Choosing commands.

use super::{Level, Parser, Previous, Request, Seen};
use crate::{lexer, tokens::TokenKind};
use confshape_core::{
    layer::{CHOICE_SLOT, Raw, variant_slot},
    shape::Commands,
};
use std::{ffi::OsStr, mem};

impl<'p, 'a> Parser<'p, 'a> {
    /// Takes a word as a command, if it is one.
    pub(super) fn command(&mut self, word: &OsStr, previous: Previous<'p, 'a>) -> bool {
        if self.choose_config(word) {
            return true;
        }
        let Some(commands) = self.commands() else { return false };
        let is_free = !self.scope.takers.has_room() && !matches!(previous, Previous::UnknownOption);
        match (word.to_str().and_then(commands.find), commands.external) {
            (Some(index), _) => self.choose(index),
            (None, _) if word == "help" => self.help_command(),
            (None, Some(external)) if is_free => {
                self.warn_if_like_value(word, previous);
                self.choose(external);
                self.trail(word);
                self.lexer.end_options();
                self.in_trailing = true;
            }
            _ => return false,
        }
        true
    }

    /// The commands that may come next.
    pub(super) fn commands(&self) -> Option<&'a Commands> {
        Some(self.scope.takers.subcommand.as_ref()?.1)
    }

    /// Enters the command that the current word names.
    fn choose(&mut self, index: usize) {
        self.emit(Seen::Word(TokenKind::Command));
        let Some((taker, commands)) = &self.scope.takers.subcommand else { return };
        let (name, label) = ((commands.get)(index).choice.name, &mut self.layer.label);
        let place = self.host.lines.place(label, name, self.lexer.index());
        self.layer.root.descend(&taker.slots).slot_mut(CHOICE_SLOT).set(Raw::Command(index), place);
        self.enter(index);
        self.is_bare = true;
    }

    /// Gives the words that follow to a command.
    pub(super) fn enter(&mut self, index: usize) {
        let Some((taker, commands)) = self.scope.takers.subcommand.take() else { return };
        let mut slots = taker.slots;
        slots.push(variant_slot(index));
        let scope = Level::new((commands.get)(index).record, slots);
        self.outer.push(mem::replace(&mut self.scope, scope));
        self.outcome.commands.push(index);
        self.passed_over = None;
    }

    /// `help NAME…`.
    fn help_command(&mut self) {
        self.emit(Seen::Word(TokenKind::Command));
        while let Some(commands) = self.commands()
            && !self.lexer.peek().is_some_and(lexer::looks_like_option)
            && let Some(word) = self.lexer.take_word()
        {
            if let Some(index) = word.to_str().and_then(commands.find) {
                self.choose(index);
                continue;
            }
            if self.choose_config(word) {
                continue;
            }
            self.emit(Seen::Word(TokenKind::Command));
            if word != "help" {
                return self.refuse_command(word);
            }
        }
        self.ask(Request::Help { depth: self.outer.len(), long: true });
    }
}
