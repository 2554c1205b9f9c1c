//! One command as its users see it. Help, completions, the man page and Markdown all draw on this.

use crate::{
    Parts,
    entries::{ARGUMENTS, Entry, OPTIONS, Takes, add_entries, heading, summary},
    lexer::Name,
    lookup::Search,
};
use confshape_core::{
    shape::{self, Program, Record, Role, Site, Step},
    text::echo::{self, push},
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
    pub commands: Vec<Subcommand>,
    pub entries: Vec<Entry>,
    /// The heading and the doc of each section.
    sections: Vec<(String, String)>,
}

pub struct Subcommand {
    pub index: usize,
    pub name: &'static str,
    pub aliases: Vec<String>,
    pub doc: &'static str,
}

impl Subcommand {
    /// The name, then the aliases.
    pub fn spellings(&self) -> impl Iterator<Item = &str> {
        std::iter::once(self.name).chain(self.aliases.iter().map(String::as_str))
    }
}

/// Fills the page of the command at these positions, and lists the records on the way to it.
pub type Descend =
    for<'a> fn(&mut Page, Parts, &Record<'a>, &Site<'_>, &[usize], &mut Vec<Record<'a>>);

const INHERITED: &str = "Global options";

impl Page {
    pub fn of(program: &Program<'_>, parts: Parts, name: &str, commands: &[usize]) -> Page {
        let (mut page, mut records) = (Page::default(), vec![program.record]);
        page.title = title(program, name, commands);
        push(&mut page.doc, &[program.record.doc]);
        match parts.commands_in_help {
            Some(descend) => descend(
                &mut page,
                parts,
                &program.record,
                &Site::root(program),
                commands,
                &mut records,
            ),
            None => page.own(parts, &program.record, &Site::root(program)),
        }
        page.built_ins(program, &records);
        page
    }

    /// The pages of the program and of every command that is not hidden, each before its own commands.
    pub fn all(program: &Program<'_>, name: &str) -> Vec<(Vec<usize>, Page)> {
        let (mut pages, mut waiting) = (Vec::new(), vec![Vec::new()]);
        while let Some(path) = waiting.pop() {
            let page = Page::of(program, Parts::ALL, name, &path);
            waiting.extend(
                page.commands.iter().rev().map(|command| [&path[..], &[command.index]].concat()),
            );
            pages.push((path, page));
        }
        pages
    }

    /// The headings in order: operands, options, sections, then inherited options.
    pub fn headings(&self) -> Vec<&str> {
        let mut headings = Vec::new();
        for first in [ARGUMENTS, OPTIONS, ""] {
            for entry in &self.entries {
                if (first.is_empty() || entry.heading == first)
                    && !headings.contains(&entry.heading.as_str())
                {
                    headings.push(&entry.heading);
                }
            }
        }
        headings
    }

    pub fn under<'p>(&'p self, heading: &'p str) -> impl Iterator<Item = &'p Entry> + Clone {
        self.entries.iter().filter(move |entry| entry.heading == heading)
    }

    /// The first paragraph of the doc of the section under a heading.
    pub fn doc_of(&self, heading: &str) -> &str {
        self.sections.iter().find(|(own, _)| own == heading).map_or("", |(_, doc)| summary(doc))
    }

    /// The headings of the command's own entries.
    pub fn own_headings(&self) -> impl Iterator<Item = &str> {
        self.headings().into_iter().filter(|heading| *heading != INHERITED)
    }

    fn own(&mut self, parts: Parts, record: &Record<'_>, site: &Site<'_>) {
        push(&mut self.after_help, &[record.after_help]);
        push(&mut self.usage, &["[OPTIONS]"]);
        shape::walk(record, site, &mut |site, field| {
            if field.is_group() && field.names_itself() {
                self.sections.push((heading(site), field.doc_or_inherited().to_owned()));
            }
            let at = self.entries.len();
            add_entries(&mut self.entries, parts, site, field);
            // What a variable can give is not required of the command line.
            if let Some((entry, flag)) =
                self.entries.get(at).and_then(|entry| Some((entry, entry.flags.first()?)))
                && entry.has_note("required")
                && !entry.has_note("env")
                && !site.outward().any(|around| matches!(around.step, Step::Variant(_)))
            {
                push(&mut self.usage, &[" ", flag, &entry.value]);
            }
        });
    }

    fn operands_and_commands(&mut self, record: &Record<'_>, site: &Site<'_>) {
        let (mut operands, mut trailing) =
            (self.entries.iter().filter(|entry| entry.is_operand), None);
        shape::walk(record, site, &mut |site, field| match field.role {
            _ if site.is_hidden() => {}
            Role::Positional => operands
                .next()
                .into_iter()
                .for_each(|entry| push(&mut self.usage, &[" ", &entry.value])),
            Role::Trailing => trailing = operands.next(),
            _ => {}
        });
        if let Some((field, commands)) = shape::commands_of(record) {
            push(&mut self.usage, &[if field.is_required() { " <COMMAND>" } else { " [COMMAND]" }]);
            for (index, command) in commands.named().filter(|(_, command)| !command.choice.hidden) {
                let aliases =
                    command.choice.aliases.iter().map(|alias| alias.name.to_owned()).collect();
                self.commands.push(Subcommand {
                    index,
                    name: command.choice.name,
                    aliases,
                    doc: command.doc(),
                });
            }
        }
        trailing.into_iter().for_each(|entry| push(&mut self.usage, &[" [-- ", &entry.value, "]"]));
    }

    fn built_ins(&mut self, program: &Program<'_>, records: &[Record<'_>]) {
        let introspects = !program.introspect.is_empty();
        let all: [(bool, _, _, _, _, _, &[&str]); 5] = [
            (
                introspects,
                None,
                "print-config",
                "[=<FORMAT>]",
                "Print every setting with its value and origin",
                Takes::Attached,
                &["table", "json"],
            ),
            (
                introspects,
                None,
                "check-config",
                "",
                "Check the configuration without running",
                Takes::Nothing,
                &[],
            ),
            (
                introspects,
                None,
                "generate",
                " <WHAT>",
                "Print completions, a reference or a template",
                Takes::Words(1),
                program.introspect,
            ),
            (true, Some('h'), "help", "", "Print help", Takes::Nothing, &[]),
            (
                program.version.is_some(),
                Some('V'),
                "version",
                "",
                "Print the version",
                Takes::Nothing,
                &[],
            ),
        ];
        for (_, short, long, value, doc, takes, choices) in all.iter().filter(|built_in| built_in.0)
        {
            let short = short.filter(|letter| !claims(records, &Name::Short(*letter)));
            let has_long = !claims(records, &Name::Long((*long).into()));
            if short.is_some() || has_long {
                let entry = Entry::add(
                    &mut self.entries,
                    if records.len() > 1 && *long != "help" { INHERITED } else { OPTIONS },
                    doc,
                );
                (entry.short, entry.takes) = (short, *takes);
                has_long.then(|| entry.flag(long, ""));
                push(&mut entry.value, &[value]);
                choices.iter().for_each(|choice| entry.choice(choice, ""));
            }
        }
    }
}

/// The [`Descend`] of a program that has operands or commands.
pub fn descend<'a>(
    page: &mut Page,
    parts: Parts,
    record: &Record<'a>,
    site: &Site<'_>,
    path: &[usize],
    records: &mut Vec<Record<'a>>,
) {
    let chosen = shape::commands_of(record)
        .zip(path.first())
        .filter(|((_, commands), index)| commands.external != Some(**index));
    let Some(((field, commands), index)) = chosen else {
        page.own(parts, record, site);
        return page.operands_and_commands(record, site);
    };
    let (command, depth) = ((commands.get)(*index), records.len());
    records.push(command.record);
    page.doc = command.doc().to_owned();
    descend(
        page,
        parts,
        &command.record,
        &site.child(Step::Field(field)).child(Step::Command(command.choice.name)),
        &path[1..],
        records,
    );

    let mut outer = Vec::new();
    shape::walk(record, site, &mut |site, field| add_entries(&mut outer, parts, site, field));
    for mut entry in outer {
        if entry
            .flags
            .first()
            .is_some_and(|flag| !claims(&records[depth..], &Name::Long(flag[2..].into())))
        {
            entry.short =
                entry.short.filter(|letter| !claims(&records[depth..], &Name::Short(*letter)));
            entry.heading = INHERITED.to_owned();
            page.entries.push(entry);
        }
    }
}

/// The program's name and the commands at these positions.
pub fn title(program: &Program<'_>, name: &str, commands: &[usize]) -> String {
    let (mut title, mut record) = (echo::escaped(name), program.record);
    for index in commands {
        let Some((_, set)) =
            shape::commands_of(&record).filter(|(_, set)| set.external != Some(*index))
        else {
            break;
        };
        let command = (set.get)(*index);
        push(&mut title, &[" ", command.choice.name]);
        record = command.record;
    }
    title
}

fn claims(records: &[Record<'_>], name: &Name<'_>) -> bool {
    records.iter().any(|record| Search::default().find(record, &[], name).is_some())
}
