//! The name that `config_command` takes for itself.

use super::Message;
use crate::shape::{Choice, ConfigCommand, Type};

/// `commands` is the program's enum of commands, as a value.
pub const fn config_command(commands: &Type<'_>) -> Option<Message> {
    let choices = match commands.bare() {
        Type::Tagged(tagged) => tagged.choices(),
        unit_variants => unit_variants.choices(),
    };
    match Choice::find(choices, ConfigCommand::NAME) {
        Ok(_) => Message::of(&[
            "`config_command` adds the command `config`, but the program has one of that name; rename it",
        ]),
        Err(_) => None,
    }
}
