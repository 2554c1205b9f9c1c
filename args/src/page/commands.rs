//! The pages of a program that has operands or commands.

use super::{ARGUMENTS, COMMANDS, INHERITED, Page, claims};
use crate::{entries::irregular::note_aliases, lexer::Name};
use confshape_core::{
    shape::{self, Commands, Program, Record, Role, Site, Step},
    text::{
        compose::{add_word, push},
        doc,
    },
};

/// The pages of the program and of every command that is not hidden, each before its own commands.
pub fn all(program: &Program<'_>, name: &str) -> Vec<(Vec<usize>, Page)> {
    fn add(pages: &mut Vec<(Vec<usize>, Page)>, program: &Program<'_>, name: &str, path: &[usize]) {
        let (at, mut page) = (pages.len(), Page::default());
        page.fill(program, name, path);
        let count = page.commands().len();
        pages.push((path.to_vec(), page));
        for position in 0..count {
            if let Some(index) = pages[at].1.commands()[position].command {
                let mut path = path.to_vec();
                path.push(index);
                add(pages, program, name, &path);
            }
        }
    }
    let mut pages = Vec::new();
    add(&mut pages, program, name, &[]);
    pages
}

/// Fills the page of the command at these positions, and lists the records of the commands on the way to it.
pub fn descend<'a>(
    page: &mut Page,
    record: &Record<'a>,
    site: &Site<'_>,
    path: &[usize],
    records: &mut Vec<Record<'a>>,
) {
    let (field, command) = match (shape::commands_of(record), path) {
        (Some((field, commands)), [index, ..]) if commands.external != Some(*index) => {
            (field, (commands.get)(*index))
        }
        _ => {
            page.own(record, site);
            return words(page, record, site);
        }
    };
    let depth = records.len();
    records.push(command.record);
    page.doc = doc::plain(command.doc());
    let inside = site.child(Step::Field(field));
    descend(
        page,
        &command.record,
        &inside.child(Step::Command(&command.choice)),
        &path[1..],
        records,
    );

    let mut outer = Page::default();
    outer.own(record, site);
    let is_free = |name: Name<'_>| !claims(&records[depth..], name);
    for group in outer.groups {
        for mut entry in group.entries {
            if matches!(&entry.names[..], [flag, ..] if is_free(Name::Long(flag.as_bytes()))) {
                entry.short = entry.short.filter(|letter| is_free(Name::Short(*letter)));
                page.group(INHERITED).entries.push(entry);
            }
        }
    }
}

/// Adds the operands and the commands to the usage line, and lists the commands.
fn words(page: &mut Page, record: &Record<'_>, site: &Site<'_>) {
    let (mut usage, mut trailing) = (String::new(), String::new());
    let mut operands = page.group(ARGUMENTS).entries.iter();
    shape::walk(record, site, &mut |site, field| {
        if matches!(field.role, Role::Positional | Role::Trailing)
            && !site.is_hidden()
            && let Some(entry) = operands.next()
        {
            match field.role {
                Role::Trailing => push(&mut trailing, &[" [-- ", &entry.value, "]"]),
                _ => push(&mut usage, &[" ", &entry.value]),
            }
        }
    });
    if let Some((field, commands)) = shape::commands_of(record) {
        push(&mut usage, &[if field.is_required() { " <COMMAND>" } else { " [COMMAND]" }]);
        list(page, commands);
    }
    push(&mut page.usage, &[&usage, &trailing]);
}

fn list(page: &mut Page, commands: &Commands) {
    let group = page.group(COMMANDS);
    for (index, command) in commands.visible() {
        let entry = group.add(&doc::summary(command.doc()));
        (entry.command, entry.is_word) = (Some(index), true);
        add_word(&mut entry.names, &[command.choice.name]);
        for alias in command.choice.aliases {
            add_word(&mut entry.names, &[alias.name]);
        }
        note_aliases(entry);
    }
    if !group.entries.is_empty() && (commands.find)("help").is_none() {
        let entry = group.add("Print the help of a command");
        entry.is_word = true;
        add_word(&mut entry.names, &["help"]);
    }
}
