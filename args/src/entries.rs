//! One command as its users see it. Help, completions, the man page and Markdown all draw on this.

use crate::{lexer::Name, lookup::Search};
use confshape_core::{
    datum::Datum,
    keys,
    shape::{self, Check, Command, Field, Form, Kind, Program, Record, Role, Site, Step, Type},
    text::echo,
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
}

pub struct Subcommand {
    pub index: usize,
    pub name: String,
    pub aliases: Vec<String>,
    pub doc: String,
}

/// One setting, or one built-in option.
#[derive(Default)]
pub struct Entry {
    pub heading: String,
    pub short: Option<char>,
    /// With their dashes: the flag, then its aliases.
    pub flags: Vec<String>,
    /// What follows the flag, or stands alone for an operand or a variable.
    pub value: String,
    pub doc: String,
    /// The variable, the default, the checks and the like.
    pub notes: Vec<(&'static str, String)>,
    /// The values that may be given, with their docs.
    pub choices: Vec<(String, String)>,
    /// The dotted key in a config file.
    pub key: Option<String>,
    pub takes: Takes,
    pub is_path: bool,
    pub is_operand: bool,
    /// Whether `--no-NAME` is worth offering.
    pub is_negatable: bool,
    /// Whether it comes from a command further out.
    pub is_inherited: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Takes {
    #[default]
    Nothing,
    /// A value only after `=`.
    Attached,
    Words(usize),
}

pub const ARGUMENTS: &str = "Arguments";
pub const OPTIONS: &str = "Options";
const INHERITED: &str = "Global options";

impl Page {
    /// The page of the command at these positions.
    pub fn of(program: &Program<'_>, name: &str, commands: &[usize]) -> Page {
        let mut page = Page {
            title: crate::help::title(program, name, commands),
            doc: program.record.doc.to_owned(),
            ..Page::default()
        };
        let mut records = Vec::new();
        page.descend(&program.record, &Site::root(program), commands, &mut records);
        page.built_ins(program, &records);
        page
    }

    /// The pages of the program and of every command that is not hidden, each before its own commands.
    pub fn all(program: &Program<'_>, name: &str) -> Vec<(Vec<usize>, Page)> {
        let (mut pages, mut waiting) = (Vec::new(), vec![Vec::new()]);
        while let Some(path) = waiting.pop() {
            let page = Page::of(program, name, &path);
            waiting.extend(
                page.commands.iter().rev().map(|command| [&path[..], &[command.index]].concat()),
            );
            pages.push((path, page));
        }
        pages
    }

    /// The entries under each heading: operands, options, sections, then inherited options.
    pub fn groups(&self) -> Vec<(&str, Vec<&Entry>)> {
        let mut groups = vec![(ARGUMENTS, Vec::new()), (OPTIONS, Vec::new())];
        for entry in &self.entries {
            match groups.iter_mut().find(|(heading, _)| *heading == entry.heading) {
                Some((_, entries)) => entries.push(entry),
                None => groups.push((&entry.heading, vec![entry])),
            }
        }
        groups.retain(|(_, entries)| !entries.is_empty());
        groups
    }

    fn descend<'a>(
        &mut self,
        record: &Record<'a>,
        site: &Site<'_>,
        path: &[usize],
        records: &mut Vec<Record<'a>>,
    ) {
        records.push(*record);
        let subcommand = shape::commands_of(record);
        let (Some((field, commands)), [index, path @ ..]) = (subcommand, path) else {
            return self.own(record, site);
        };
        let command: Command<'a> = (commands.get)(*index);
        if commands.external == Some(*index) {
            return self.own(record, site);
        }
        let depth = records.len();
        self.doc = command.doc().to_owned();
        self.descend(
            &command.record,
            &site.child(Step::Field(field)).child(Step::Command(command.choice.name)),
            path,
            records,
        );
        let nearer = &records[depth..];
        shape::walk(record, site, &mut |site, field| {
            for mut entry in
                entries(site, field).into_iter().filter(|entry| !entry.flags.is_empty())
            {
                entry.short = entry.short.filter(|letter| !claims(nearer, &Name::Short(*letter)));
                if !claims(nearer, &Name::Long(entry.flags[0][2..].into())) {
                    self.entries.push(Entry {
                        heading: INHERITED.to_owned(),
                        is_inherited: true,
                        ..entry
                    });
                }
            }
        });
    }

    fn own(&mut self, record: &Record<'_>, site: &Site<'_>) {
        self.after_help = record.after_help.to_owned();
        let (mut required, mut operands, mut trailing) =
            (String::new(), String::new(), String::new());
        shape::walk(record, site, &mut |site, field| {
            let entries = entries(site, field);
            match (entries.first(), field.role) {
                (Some(entry), Role::Positional) => operands = format!("{operands} {}", entry.value),
                (Some(entry), Role::Trailing) => trailing = format!(" [-- {}]", entry.value),
                // What a variable can give is not required of the command line.
                (Some(entry), _)
                    if site.is_required()
                        && site.variable().is_none()
                        && !entry.flags.is_empty() =>
                {
                    required = format!("{required} {}{}", entry.flags[0], entry.value);
                }
                _ => {}
            }
            self.entries.extend(entries);
        });
        self.usage = format!("[OPTIONS]{required}{operands}");
        if let Some((field, commands)) = shape::commands_of(record) {
            self.usage += if field.is_required() { " <COMMAND>" } else { " [COMMAND]" };
            for (index, command) in commands.named().filter(|(_, command)| !command.choice.hidden) {
                let aliases =
                    command.choice.aliases.iter().map(|alias| alias.name.to_owned()).collect();
                self.commands.push(Subcommand {
                    index,
                    name: command.choice.name.to_owned(),
                    aliases,
                    doc: command.doc().to_owned(),
                });
            }
        }
        self.usage += &trailing;
    }

    fn built_ins(&mut self, program: &Program<'_>, records: &[Record<'_>]) {
        let is_inherited = records.len() > 1;
        let mut add =
            |short: Option<char>, flag: &str, doc: &str, value: &str, takes, choices: &[&str]| {
                let short = short.filter(|letter| !claims(records, &Name::Short(*letter)));
                let flags = Vec::from_iter(
                    (!claims(records, &Name::Long(flag[2..].into()))).then(|| flag.to_owned()),
                );
                let is_inherited = is_inherited && flag != "--help";
                if short.is_some() || !flags.is_empty() {
                    let choices = choices
                        .iter()
                        .map(|choice| ((*choice).to_owned(), String::new()))
                        .collect();
                    let heading = if is_inherited { INHERITED } else { OPTIONS }.to_owned();
                    let (doc, value) = (doc.to_owned(), value.to_owned());
                    self.entries.push(Entry {
                        heading,
                        short,
                        flags,
                        doc,
                        value,
                        takes,
                        choices,
                        is_inherited,
                        ..Entry::default()
                    });
                }
            };
        if !program.introspect.is_empty() {
            let doc = "Print every setting with its value and origin";
            add(None, "--print-config", doc, "[=<FORMAT>]", Takes::Attached, &["table", "json"]);
            add(
                None,
                "--check-config",
                "Check the configuration without running",
                "",
                Takes::Nothing,
                &[],
            );
            add(
                None,
                "--generate",
                "Print completions, a reference or a template",
                " <WHAT>",
                Takes::Words(1),
                program.introspect,
            );
        }
        add(Some('h'), "--help", "Print help", "", Takes::Nothing, &[]);
        if program.version.is_some() {
            add(Some('V'), "--version", "Print the version", "", Takes::Nothing, &[]);
        }
    }
}

impl Entry {
    /// The notes, the choices and the key, labelled for a reference page.
    pub fn facts(&self) -> Vec<(String, String)> {
        let mut notes = self.notes_with_choices();
        notes.extend(self.key.clone().map(|key| ("file key", key)));
        let label = |label: &str| {
            if label == "env" {
                "Variable".to_owned()
            } else {
                label[..1].to_uppercase() + &label[1..]
            }
        };
        notes.into_iter().map(|(name, value)| (label(name), value)).collect()
    }

    pub fn notes_with_choices(&self) -> Vec<(&'static str, String)> {
        let names: Vec<_> = self.choices.iter().map(|(name, _)| echo::escaped(name)).collect();
        let choices = (!names.is_empty()).then(|| ("possible values", names.join(", ")));
        self.notes.iter().cloned().chain(choices).collect()
    }

    /// `-p, --port`, or nothing for an operand.
    pub fn names(&self) -> Vec<String> {
        self.short
            .map(|letter| format!("-{letter}"))
            .into_iter()
            .chain(self.flags.first().cloned())
            .collect()
    }
}

/// The first paragraph of a doc comment.
pub fn summary(doc: &str) -> &str {
    let end = doc.as_bytes().windows(2).position(|pair| pair == b"\n\n");
    &doc[..end.unwrap_or(doc.len())]
}

fn claims(records: &[Record<'_>], name: &Name<'_>) -> bool {
    records.iter().any(|record| Search::default().find(record, &[], name).is_some())
}

/// A field's entry. A secret that has both flags gets two.
fn entries(site: &Site<'_>, field: &Field<'_>) -> Vec<Entry> {
    if field.is_group() || site.is_hidden() || matches!(field.role, Role::Unknown | Role::Rest) {
        return Vec::new();
    }
    let (stem, variable) = (site.flag_stem(), site.variable());
    let mut entry = describe(site, field);
    if let Some(variable) = &variable {
        let by_file = if field.secret { format!(", {variable}_FILE") } else { String::new() };
        entry.notes.insert(0, ("env", format!("{variable}{by_file}")));
    }
    let name = site.value_name();
    let many = if field.is_collection() { "..." } else { "" };
    match (field.role, stem) {
        (Role::Positional | Role::Trailing, _) => {
            let needed = field.is_required() || field.role == Role::Trailing || needs_items(field);
            let one = if needed { format!("<{name}>{many}") } else { format!("[{name}]{many}") };
            let value =
                vec![
                    one;
                    field.ty.fixed_len().filter(|_| field.extras.delimiter.is_none()).unwrap_or(1)
                ]
                .join(" ");
            entry.notes.retain(|(label, _)| *label != "required");
            vec![Entry { heading: ARGUMENTS.to_owned(), value, is_operand: true, ..entry }]
        }
        (_, Some(stem)) if field.has_flag() || field.has_file_flag() => {
            let by_file = |entry: Entry| Entry {
                flags: vec![format!("--{stem}-file")],
                value: " <FILE>".to_owned(),
                takes: Takes::Words(1),
                is_path: true,
                choices: Vec::new(),
                ..entry
            };
            if !field.has_flag() {
                return vec![by_file(entry)];
            }
            let doc = format!("Read --{stem} from a file");
            let second = field.secret.then(|| {
                by_file(Entry { heading: entry.heading.clone(), doc, ..Entry::default() })
            });
            std::iter::once(flagged(entry, &stem, &name, site, field)).chain(second).collect()
        }
        _ => {
            // Without a flag it goes by its variable, or by its key.
            entry.notes.retain(|(label, _)| *label != "env");
            let value =
                variable.or_else(|| entry.key.as_ref().map(|key| format!("{key} (config file)")));
            Vec::from_iter(value.map(|value| Entry { value, ..entry }))
        }
    }
}

fn flagged(mut entry: Entry, stem: &str, name: &str, site: &Site<'_>, field: &Field<'_>) -> Entry {
    let aliases = field.extras.aliases.iter().filter(|alias| !alias.deprecated);
    let aliases: Vec<_> = aliases
        .filter_map(|alias| Some(format!("--{}", site.flag_stem_as(alias.name, false)?)))
        .collect();
    if !aliases.is_empty() {
        entry.notes.push(("alias", aliases.join(", ")));
    }
    let name = if field.form == Form::Map && field.extras.value_name.is_none() {
        "KEY=VALUE"
    } else {
        name
    };
    let arity = field.extras.arity.unwrap_or(1);
    let (value, takes) = match field.form {
        Form::Switch => (String::new(), Takes::Nothing),
        Form::Count => ("...".to_owned(), Takes::Nothing),
        _ if field.extras.implicit.is_some() => (format!("[=<{name}>]"), Takes::Attached),
        _ => (
            format!(" <{name}>").repeat(arity) + if field.is_collection() { "..." } else { "" },
            Takes::Words(arity),
        ),
    };
    let is_on = entry.notes.iter().any(|(label, value)| *label == "default" && value == "true");
    let is_negatable = field.form == Form::Switch && (is_on || field.ty.is_optional());
    if is_negatable {
        entry.notes.push(("off", format!("--no-{stem}")));
    }
    let flags = std::iter::once(format!("--{stem}")).chain(aliases).collect();
    Entry { short: field.short, flags, value, takes, is_negatable, ..entry }
}

/// What does not depend on how a field is given.
fn describe(site: &Site<'_>, field: &Field<'_>) -> Entry {
    let mut notes = Vec::new();
    let default = Datum::default_of(field)
        .or_else(|| site.default_kind())
        .map(|datum| datum.to_text(field.delimiter()));
    match default {
        Some(text) if text.is_empty() && field.ty.is_leaf() => {
            notes.push(("default", "\"\"".to_owned()))
        }
        Some(text) if !text.is_empty() => notes.push(("default", echo::reason(&text))),
        _ if site.is_required() => notes.push(("required", String::new())),
        _ => {}
    }
    notes.extend(
        field
            .extras
            .implicit
            .filter(|_| !field.secret)
            .map(|implicit| ("alone", echo::reason(implicit))),
    );
    notes.extend(field.extras.unit.map(|unit| ("unit", unit.to_owned())));
    let visible = field.ty.choices().iter().filter(|choice| !choice.hidden);
    let mut choices: Vec<_> =
        visible.map(|choice| (choice.name.to_owned(), choice.doc.to_owned())).collect();
    for owner in field.with_newtypes() {
        let Some(checks) = owner.extras.checks else { continue };
        notes.extend((checks.checker.describe)(owner));
        if checks.list.iter().any(|check| matches!(check, Check::OneOf(_))) {
            choices = (checks.checker.allowed)(owner)
                .into_iter()
                .map(|value| (value, String::new()))
                .collect();
        }
    }
    Entry {
        heading: heading(site),
        doc: field.doc_or_inherited().to_owned(),
        notes,
        choices,
        key: keys::has_key(field).then(|| site.path()),
        is_path: matches!(field.plain_type().kind(), Some(Kind::Path))
            && !matches!(field.ty.bare(), Type::Map(..)),
        ..Entry::default()
    }
}

/// Names the sections around a field, up to its command.
fn heading(site: &Site<'_>) -> String {
    let (mut sections, mut kind) = (String::new(), String::new());
    for around in
        site.outward().skip(1).take_while(|around| !matches!(around.step, Step::Command(_)))
    {
        match around.step {
            Step::Field(field) if field.names_itself() => {
                sections = format!(" {}{sections}", field.name.replace('_', " "))
            }
            Step::Variant(name) => kind = format!(", kind {name}{kind}"),
            _ => {}
        }
    }
    if sections.is_empty() {
        format!("{OPTIONS}{kind}")
    } else {
        format!("{OPTIONS} for{sections}{kind}")
    }
}

fn needs_items(field: &Field<'_>) -> bool {
    let checks = field.extras.checks.map_or(&[][..], |checks| checks.list);
    field.is_collection()
        && checks.iter().any(|check| matches!(check, Check::Len(length) if length.min > 0))
}
