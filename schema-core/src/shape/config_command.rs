//! The command `config`, which a program has without a variant of its own.

use super::{Command, Field, Program};

/// The parser and help know it through this table, so a program without `config_command` links none of it.
pub struct ConfigCommand {
    pub command: fn() -> Command<'static>,
    /// Visits the keys that may be meant by the start of one.
    pub each_key: fn(&Program<'_>, &str, KeyVisitor<'_>),
    /// The field that reads the value of a key.
    pub field: for<'p> fn(&Program<'p>, &str) -> Option<Field<'p>>,
}

pub type KeyVisitor<'v> = &'v mut dyn FnMut(&str, &Field<'_>);

impl ConfigCommand {
    pub const NAME: &'static str = "config";
    /// Its position among the program's commands, and the slot of its words in argv's layer. Nothing else has it.
    pub const POSITION: usize = usize::MAX - 1;
}

impl Program<'_> {
    /// The command `config`, if that is the one at a position.
    pub fn config_command_at(&self, position: usize) -> Option<Command<'static>> {
        let config = self.config_command.filter(|_| position == ConfigCommand::POSITION)?;
        Some((config.command)())
    }
}
