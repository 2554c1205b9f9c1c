//! The built-in command `config`, whose operands are the key and the value of a setting.

use super::{Level, Parser, Seen};
use crate::{completions::offers::Offers, tokens::TokenKind};
use confshape_core::shape::{Command, ConfigCommand, Field};
use std::{ffi::OsStr, mem};

impl Parser<'_, '_> {
    /// The command, where it may come next: before any other command or operand.
    pub(super) fn config_command(&self) -> Option<Command<'static>> {
        let is_due = self.outer.is_empty() && self.scope.takers.first_operand().is_none();
        self.program.config_command_at(ConfigCommand::POSITION).filter(|_| is_due)
    }

    /// Takes a word as the command, if it is that. The program's own flags go on working after it.
    pub(super) fn choose_config(&mut self, word: &OsStr) -> bool {
        let command = (word == ConfigCommand::NAME).then(|| self.config_command());
        let Some(command) = command.flatten() else { return false };
        self.emit(Seen::Word(TokenKind::Command));
        let scope = Level::new(command.record, vec![ConfigCommand::POSITION]);
        self.outer.push(mem::replace(&mut self.scope, scope));
        self.outcome.commands.push(ConfigCommand::POSITION);
        self.is_bare = true;
        true
    }

    /// Whether a word such as `-5` or `-O2` is the value of `config set`. A misspelt `--project` must not be.
    pub(super) fn is_config_value(&self, word: &OsStr) -> bool {
        self.config_awaiting_operand().is_some()
            && self.scope.takers.first_operand().is_some()
            && !word.as_encoded_bytes().starts_with(b"--")
    }

    /// Offers the keys, or the values of the key that has been typed. Tells whether either is due.
    pub(super) fn offer_settings(&self, word: &OsStr, offers: &mut Offers<'_>) -> bool {
        let Some(config) = self.config_awaiting_operand() else { return false };
        if let Some(key) = self.scope.takers.first_operand() {
            let field = (config.field)(self.program, &key.to_string_lossy());
            field.inspect(|field| offers.add_values(field, 0));
        } else {
            let mut add = |key: &str, field: &Field<'_>| offers.add_key(key, field);
            (config.each_key)(self.program, &word.to_string_lossy(), &mut add);
        }
        true
    }

    fn config_awaiting_operand(&self) -> Option<&'static ConfigCommand> {
        let is_inside = self.outcome.commands.first() == Some(&ConfigCommand::POSITION);
        self.program.config_command.filter(|_| is_inside && self.scope.takers.has_room())
    }
}
