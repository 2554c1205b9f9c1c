//! Entering a default command, whose name may be left out.
//!
//! It gets only the words that would otherwise be refused, so it takes none from the command around it.

use super::{Parser, operands::Takers};
use crate::{lexer::Name, lookup::Search};
use confshape_core::shape::{self, Record, Strictness};
use std::{ffi::OsStr, iter};

impl<'p, 'a> Parser<'p, 'a> {
    /// The default command, then its own default and so on, each with its position.
    pub(super) fn default_commands(&self) -> impl Iterator<Item = (usize, Record<'a>)> + use<'a> {
        let applies = self.scope.takers.subcommand.is_some() && self.is_strict();
        let first = applies.then(|| default_of(&self.scope.record)).flatten();
        iter::successors(first, |(_, record)| default_of(record))
    }

    /// The records whose options may come next, in the order in which they are searched.
    pub(super) fn records_in_reach(&self) -> Vec<Record<'a>> {
        let mut records = Vec::from_iter(self.scopes().map(|scope| scope.record));
        if !self.collects_unknown() {
            records.extend(self.default_commands().map(|(_, record)| record));
        }
        records
    }

    pub(super) fn enter_default_for_option(&mut self, name: Name<'p>) -> bool {
        let siblings = self.commands();
        let has_entered = !self.collects_unknown()
            && self.enter_default(&|record| Search::once(record, name).is_some());
        if has_entered {
            self.passed_over = siblings.map(|siblings| (name, siblings));
        }
        has_entered
    }

    /// For a word that is neither a command nor an operand of the current one.
    pub(super) fn enter_default_for_operand(&mut self, word: &OsStr) -> bool {
        let name = word.to_str().filter(|_| !self.lexer.options_ended());
        self.enter_default(&|record| {
            let takers = Takers::of(record, &[]);
            let commands = takers.subcommand.as_ref().zip(name);
            takers.has_room()
                || commands.is_some_and(|((_, commands), name)| {
                    commands.external.is_some() || (commands.find)(name).is_some()
                })
        })
    }

    /// Enters the default commands down to the first that `wants` a word, if one does.
    pub(super) fn enter_default(&mut self, wants: &dyn Fn(&Record<'_>) -> bool) -> bool {
        let Some(depth) = self.default_commands().position(|(_, record)| wants(&record)) else {
            return false;
        };
        self.default_commands().take(depth + 1).for_each(|(index, _)| self.enter(index));
        true
    }

    pub(super) fn is_strict(&self) -> bool {
        self.program.unknown_args == Strictness::Deny && !self.lost
    }

    fn collects_unknown(&self) -> bool {
        self.scopes().any(|scope| scope.takers.unknown.is_some())
    }
}

fn default_of<'a>(record: &Record<'a>) -> Option<(usize, Record<'a>)> {
    let (field, commands) = shape::commands_of(record)?;
    let index = field.default_command()?;
    Some((index, (commands.get)(index).record))
}
