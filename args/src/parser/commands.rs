//! What messages say about commands.

use super::{Parser, mistakes::WithoutValue};
use crate::{lexer::Name, lookup::Search, page};
use confshape_core::{
    issue::Code,
    shape::{self, Commands, Record, Site},
    text::{
        compose::{add_word, concat, listed},
        echo,
        items::Items,
        suggest::Nearest,
    },
};
use std::ffi::OsStr;

/// Names the command that a word was read under, in a program that has commands.
pub fn under(parser: &Parser<'_, '_>) -> String {
    if shape::commands_of(&parser.program.record).is_none() {
        return String::new();
    }
    concat(&[
        " for `",
        &page::title(parser.program, (parser.name)(), &parser.outcome.commands),
        "`",
    ])
}

/// Says which command has the option, if one below the current one does, or else any other.
pub fn advise(parser: &Parser<'_, '_>, name: Name<'_>) -> Option<String> {
    let below = owners(parser, parser.record(parser.scopes.len()), name);
    for owner in &below {
        if Items::new(owner, ' ')
            .all(|name| parser.lexer.remaining().iter().any(|word| word == name))
        {
            return Some(concat(&["; it belongs after `", owner, "`"]));
        }
    }
    if !below.is_empty() {
        return Some(concat(&["; it belongs after ", &quoted(&below, "")]));
    }
    if parser.scopes.is_empty() || parser.nearest_flag(name).is_found() {
        return None;
    }
    let elsewhere = owners(parser, parser.record(0), name);
    let lead = echo::escaped((parser.name)()) + " ";
    (!elsewhere.is_empty()).then(|| concat(&["; it belongs to ", &quoted(&elsewhere, &lead)]))
}

pub(super) fn refuse(parser: &mut Parser<'_, '_>, commands: &Commands, word: &OsStr) {
    let word = word.as_encoded_bytes();
    let mut nearest = Nearest::to(word);
    for (_, command) in commands.visible() {
        nearest.offer(command.choice.name);
        for alias in command.choice.aliases {
            nearest.offer(alias.name);
        }
    }
    let message = format_args!("unknown command {}{}{nearest}", WithoutValue(word), under(parser));
    parser.fail(Code::UnknownCommand, message, b"");
}

/// The commands below a record that have an option, as they are typed.
fn owners(parser: &Parser<'_, '_>, record: &Record<'_>, name: Name<'_>) -> Vec<String> {
    let mut owners = Vec::new();
    shape::walk_commands(record, &Site::root(parser.program), &mut |site, command| {
        let found = Search::once(&command.record, name);
        if !command.choice.hidden && matches!(found, Some(found) if !found.field.extras().hidden) {
            owners.push(site.commands());
        }
    });
    owners
}

/// The first few, as alternatives.
fn quoted(owners: &[String], lead: &str) -> String {
    let mut quoted = Vec::new();
    for owner in &owners[..owners.len().min(3)] {
        add_word(&mut quoted, &["`", lead, owner, "`"]);
    }
    listed(&quoted, "or")
}
