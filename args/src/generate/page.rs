//! One command as its users see it.

use super::{
    entry::{Detail, Entry, Kind},
    outline,
};
use confshape_core::{
    shape::{self, Program},
    text::{doc::Doc, echo},
};

/// The program or one of its commands. It holds only what its [`Detail`] shows.
#[derive(Default)]
pub struct Page {
    pub before: &'static str,
    /// The program's name and the commands that lead here.
    pub title: String,
    pub doc: Doc,
    /// What follows the title in the usage line.
    pub usage: String,
    /// Commands, operands and options; then headings and sections, then inherited options. Any may be empty.
    pub groups: Vec<Group>,
    pub after: &'static str,
    /// Only on the program's own page.
    pub author: &'static str,
    /// Whether a field is kept out of `-h`.
    pub omits_entries: bool,
}

/// The entries under one heading.
#[derive(Default)]
pub struct Group {
    pub heading: String,
    pub doc: String,
    pub entries: Vec<Entry>,
}

pub const COMMANDS: &str = "Commands";
pub const ARGUMENTS: &str = "Arguments";
pub const OPTIONS: &str = "Options";
pub const INHERITED: &str = "Global options";

impl Page {
    /// The page of the command at these positions.
    pub fn new(program: &Program<'_>, name: &str, commands: &[usize], detail: Detail) -> Page {
        let mut page = Page { title: title(program, name, commands), ..Page::default() };
        outline::fill(&mut page, program, commands, detail);
        page
    }

    /// The reference pages of the program and of every listed command, each before its own commands.
    pub fn all(program: &Program<'_>, name: &str) -> Vec<(Vec<usize>, Page)> {
        let (mut pages, mut due) = (Vec::new(), vec![Vec::new()]);
        while let Some(path) = due.pop() {
            let page = Page::new(program, name, &path, Detail::Reference);
            due.extend(page.commands().iter().rev().filter_map(|entry| match entry.kind {
                Kind::Command(index) => Some([&path[..], &[index]].concat()),
                _ => None,
            }));
            pages.push((path, page));
        }
        pages
    }

    /// The commands, and `help` if it is built in.
    pub fn commands(&self) -> &[Entry] {
        &self.groups[0].entries
    }

    /// The groups that a reference does not show on another page.
    pub fn own_groups(&self) -> impl Iterator<Item = &Group> {
        self.groups.iter().filter(|group| !group.entries.is_empty() && group.heading != INHERITED)
    }

    /// The group under a heading, which is added if it is new.
    pub fn group(&mut self, heading: &str) -> &mut Group {
        let found = self.groups.iter().position(|group| group.heading == heading);
        let at = found.unwrap_or(self.groups.len());
        if found.is_none() {
            self.groups.push(Group { heading: heading.to_owned(), ..Group::default() });
        }
        &mut self.groups[at]
    }
}

/// The program's name and the commands at these positions.
pub fn title(program: &Program<'_>, name: &str, commands: &[usize]) -> String {
    let (mut title, mut record) = (echo::escaped(name), program.record);
    for index in commands {
        let command = match (program.config_command_at(*index), shape::commands_of(&record)) {
            (Some(config), _) => config,
            (_, Some((_, set))) if set.external != Some(*index) => (set.get)(*index),
            _ => break,
        };
        title.extend([" ", command.choice.name]);
        record = command.record;
    }
    title
}
