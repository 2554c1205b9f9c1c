//! One command as its users see it. Help, completions, the man page and Markdown all draw on this.

pub mod commands;

use crate::{
    built_in::BuiltIn,
    entries::{Entry, Label, Takes},
    lexer::Name,
    lookup::Search,
    parser::REPORT_FORMATS,
};
use confshape_core::{
    shape::{self, Program, Record, Site},
    text::{
        compose::{add_word, concat, push},
        doc, echo,
    },
};

/// The program or one of its commands.
#[derive(Default)]
pub struct Page {
    /// The program's name and the commands that lead here.
    pub title: String,
    pub doc: String,
    pub after_help: String,
    /// What follows the title in the usage line.
    pub usage: String,
    /// Commands, operands and options; then the sections, then inherited options. Any may be empty.
    pub groups: Vec<Group>,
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
    pub fn fill(&mut self, program: &Program<'_>, name: &str, commands: &[usize]) {
        self.title = title(program, name, commands);
        self.doc = doc::plain(program.record.doc);
        self.group(COMMANDS);
        self.group(ARGUMENTS);
        self.group(OPTIONS);
        let (root, mut inner) = (Site::root(program), Vec::new());
        commands::descend(self, &program.record, &root, commands, &mut inner);
        let is_free =
            |name| !claims(std::slice::from_ref(&program.record), name) && !claims(&inner, name);
        for built_in in BuiltIn::of(program) {
            let short = built_in.short().filter(|letter| is_free(Name::Short(*letter)));
            let has_long = is_free(Name::Long(built_in.flag().as_bytes()));
            if short.is_some() || has_long {
                let is_own = inner.is_empty() || *built_in == BuiltIn::Help;
                let entry =
                    self.group(if is_own { OPTIONS } else { INHERITED }).add(built_in.doc());
                entry.short = short;
                if has_long {
                    describe_built_in(entry, *built_in, program);
                }
            }
        }
    }

    /// The commands, and `help` if it is built in.
    pub fn commands(&self) -> &[Entry] {
        &self.groups[0].entries
    }

    /// The groups of operands and options.
    pub fn settings(&self) -> &[Group] {
        &self.groups[1..]
    }

    /// The group under a heading, which is added if it is new.
    pub fn group(&mut self, heading: &str) -> &mut Group {
        let at = self
            .groups
            .iter()
            .position(|group| group.heading == heading)
            .unwrap_or(self.groups.len());
        if at == self.groups.len() {
            self.groups.push(Group { heading: concat(&[heading]), ..Group::default() });
        }
        &mut self.groups[at]
    }

    fn own(&mut self, record: &Record<'_>, site: &Site<'_>) {
        push(&mut self.after_help, &[record.after_help.map_or("", |text| text())]);
        let mut usage = concat(&["[OPTIONS]"]);
        shape::walk(record, site, &mut |site, field| {
            if site.is_hidden() {
                return;
            }
            let entry = crate::entries::irregular::describe(self, site, field);
            // The variable's note would come first. What a variable can give is not required of the command line.
            if let Some(Entry { names, value, notes, .. }) = entry
                && let ([flag, ..], [(Label::Required, _), ..]) = (&names[..], &notes[..])
                && site.kind().is_none()
            {
                push(&mut usage, &[" ", flag, value]);
            }
        });
        self.usage = usage;
    }
}

impl Group {
    /// Whether it has entries that a reference does not show on another page.
    pub fn has_own_entries(&self) -> bool {
        !self.entries.is_empty() && self.heading != INHERITED
    }

    pub fn add(&mut self, doc: &str) -> &mut Entry {
        let at = self.entries.len();
        self.entries.resize_with(at + 1, Entry::default);
        self.entries[at].doc = doc::plain(doc);
        &mut self.entries[at]
    }
}

/// The program's name and the commands at these positions.
pub fn title(program: &Program<'_>, name: &str, commands: &[usize]) -> String {
    let (mut title, mut record) = (echo::escaped(name), program.record);
    for index in commands {
        match shape::commands_of(&record) {
            Some((_, set)) if set.external != Some(*index) => {
                let command = (set.get)(*index);
                push(&mut title, &[" ", command.choice.name]);
                record = command.record;
            }
            _ => break,
        }
    }
    title
}

fn describe_built_in(entry: &mut Entry, built_in: BuiltIn, program: &Program<'_>) {
    add_word(&mut entry.names, &[built_in.flag()]);
    let (value, choices);
    (value, entry.takes, choices) = match built_in {
        BuiltIn::PrintConfig => ("[=<FORMAT>]", Takes::Attached, REPORT_FORMATS),
        BuiltIn::Generate => (" <WHAT>", Takes::Words(1), program.introspect),
        _ => return,
    };
    push(&mut entry.value, &[value]);
    for choice in choices {
        add_word(&mut entry.choices, &[choice]);
    }
    entry.note_choices();
}

fn claims(records: &[Record<'_>], name: Name<'_>) -> bool {
    records.iter().any(|record| Search::once(record, name).is_some())
}
