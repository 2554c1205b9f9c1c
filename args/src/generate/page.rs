//! One command as its users see it.

use super::{
    entry::{Detail, Entry, Kind},
    outline,
};
use confshape_core::{
    shape::{self, Program, Shown},
    text::{doc::Doc, echo},
};

/// The program or one of its commands. It holds only what its [`Detail`] shows.
#[derive(Default)]
pub struct Page {
    pub before: String,
    /// The program's name and the commands that lead here.
    pub title: String,
    pub doc: Doc,
    /// What follows the title in the usage line.
    pub usage: String,
    /// The commands under their headings, and the built-in ones.
    pub commands: Vec<Group>,
    /// Operands and options; then headings and sections, then inherited options. Any may be empty.
    pub groups: Vec<Group>,
    pub after: String,
    /// Only on the program's own page.
    pub author: String,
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
            due.extend(page.commands().rev().filter_map(|entry| match entry.kind {
                Kind::Command(index) => Some([&path[..], &[index]].concat()),
                _ => None,
            }));
            pages.push((path, page));
        }
        pages
    }

    /// A version as a reference shows it.
    pub fn version(version: Option<Shown>) -> String {
        version.map_or_else(String::new, |text| Detail::Reference.text(text))
    }

    /// The commands of all headings.
    pub fn commands(&self) -> impl DoubleEndedIterator<Item = &Entry> {
        self.commands.iter().flat_map(|group| &group.entries)
    }

    /// The groups that a reference does not show on another page.
    pub fn own_groups(&self) -> impl Iterator<Item = &Group> {
        let is_listed = |entry: &Entry| entry.kind != Kind::HelpCommand;
        let groups = self.commands.iter().chain(&self.groups);
        groups
            .filter(move |group| group.entries.iter().any(is_listed) && group.heading != INHERITED)
    }

    /// The group of settings under a heading.
    pub fn group(&mut self, heading: &str) -> &mut Group {
        Group::among(&mut self.groups, heading)
    }
}

impl Group {
    /// The group under a heading, which is added if it is new.
    pub fn among<'g>(groups: &'g mut Vec<Group>, heading: &str) -> &'g mut Group {
        let found = groups.iter().position(|group| group.heading == heading);
        let at = found.unwrap_or(groups.len());
        if found.is_none() {
            groups.push(Group { heading: heading.to_owned(), ..Group::default() });
        }
        &mut groups[at]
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
