//! What goes on a page, and under which heading.

use super::{
    entry::{Detail, Entry, Kind, Label, Takes},
    field, notation,
    page::{ARGUMENTS, COMMANDS, Group, INHERITED, OPTIONS, Page},
};
use crate::{built_in::BuiltIn, lexer::Name, lookup::Search};
use confshape_core::shape::{
    self, Command, Commands, ConfigCommand, Field, Program, Record, Role, Shown, Site, Step, Type,
    Visibility,
};
use std::borrow::Cow;

/// Fills in the page of the command at these positions.
pub fn fill(page: &mut Page, program: &Program<'_>, commands: &[usize], detail: Detail) {
    page.group(ARGUMENTS);
    page.group(OPTIONS);
    let mut outline =
        Outline { page, detail, records: Vec::new(), commands_heading: COMMANDS.to_owned() };
    outline.descend(&program.record, program.record.doc, &Site::root(program), commands);
    outline.built_ins(program);
}

struct Outline<'p, 'a> {
    page: &'p mut Page,
    detail: Detail,
    /// Those of the commands that are on the page so far, innermost first. They hide outer flags.
    records: Vec<Record<'a>>,
    /// For the commands that have no heading of their own, and the built-in ones.
    commands_heading: String,
}

impl<'a> Outline<'_, 'a> {
    fn descend(&mut self, record: &Record<'a>, doc: &str, site: &Site<'_>, path: &[usize]) {
        let config = path.first().and_then(|index| site.program()?.config_command_at(*index));
        match (config, shape::commands_of(record), path) {
            (Some(config), _, [_, path @ ..]) => {
                let inside = site.child(Step::Command(&config.choice));
                self.descend(&config.record, config.doc(), &inside, path);
                shape::walk(record, site, &mut |site, field| {
                    self.inherit(site, field, record.heading)
                });
            }
            (_, Some((field, commands)), [index, path @ ..])
                if commands.external != Some(*index) =>
            {
                let (command, inside) = ((commands.get)(*index), site.child(Step::Field(field)));
                let inside = inside.child(Step::Command(&command.choice));
                self.descend(&command.record, command.doc(), &inside, path);
                shape::walk(record, site, &mut |site, field| {
                    self.inherit(site, field, record.heading)
                });
            }
            _ => self.own(record, doc, site),
        }
        self.records.push(*record);
    }

    /// Adds the command that the page is about.
    fn own(&mut self, record: &Record<'_>, doc: &str, site: &Site<'_>) {
        self.page.doc = self.detail.about(doc, record.about);
        let long_ending = record.after_long_help.filter(|_| self.detail != Detail::Brief);
        self.page.before = self.text(record.before_help);
        self.page.after = self.text(long_ending.or(record.after_help));
        self.page.doc.has_details |= record.after_long_help.is_some();
        self.page.usage = "[OPTIONS]".to_owned();
        let (mut operands, mut trailing) = (String::new(), String::new());
        shape::walk(record, site, &mut |site, field| {
            match field.role {
                _ if site.is_hidden() => return,
                Role::Positional => operands.extend([" ", &notation::operand(field)]),
                Role::Trailing => trailing.extend([" [-- ", &notation::operand(field), "]"]),
                _ => self.require(site, field),
            }
            self.add(site, field, record.heading);
        });
        self.page.usage += &operands;
        if let Some((field, commands)) = shape::commands_of(record) {
            self.page.usage += if field.is_required() { " <COMMAND>" } else { " [COMMAND]" };
            self.commands(field, commands);
        }
        self.page.usage += &trailing;
    }

    /// Puts a flag in the usage line if no run can do without it, which one with a variable can.
    fn require(&mut self, site: &Site<'_>, field: &Field<'_>) {
        if !site.is_required() || site.kind().is_some() || site.variable().is_some() {
            return;
        }
        if let Some(flag) = site.flag() {
            self.page.usage.extend([" ", &notation::with_value(flag, field)]);
        }
        let mut flags = Vec::new();
        site.each_variant_flag(&mut |flag, field| flags.push(notation::with_value(flag, field)));
        if !flags.is_empty() && site.variable_stem().is_none() {
            self.page.usage.extend([" <", &flags.join("|"), ">"]);
        }
    }

    fn add(&mut self, site: &Site<'_>, field: &Field<'_>, outermost: Option<&str>) {
        if field.is_group() {
            // The doc of a section stands under the heading that the section brings.
            if field.names_itself()
                && field.flags_enum().is_none()
                && (own_heading(field).is_some() || chosen_heading(site, outermost).is_none())
            {
                let doc = self.detail.summary(field.doc_or_inherited(), field.extras().help);
                self.page.group(&heading(site, outermost)).doc = doc;
            }
        } else if let Some((entry, twin)) = self.entries(site, field) {
            let heading = match entry.kind {
                Kind::Operand => chosen_heading(site, outermost).unwrap_or(ARGUMENTS).into(),
                _ => heading(site, outermost),
            };
            let group = self.page.group(&heading);
            group.entries.push(entry);
            group.entries.extend(twin);
        }
    }

    /// Adds an option of an outer command, under those of its names that no inner one has taken.
    fn inherit(&mut self, site: &Site<'_>, field: &Field<'_>, outermost: Option<&str>) {
        if site.is_hidden()
            || !matches!(field.role, Role::Named | Role::Variant)
            || field.is_group()
        {
            return;
        }
        let Some((entry, twin)) = self.entries(site, field) else { return };
        // A reference leaves out what stands under this heading, since it shows that with the outer command.
        let chosen = chosen_heading(site, outermost).filter(|_| self.detail != Detail::Reference);
        for entry in [Some(entry), twin].into_iter().flatten() {
            self.add_if_free(entry, chosen.unwrap_or(INHERITED));
        }
    }

    fn entries(&mut self, site: &Site<'_>, field: &Field<'_>) -> Option<(Entry, Option<Entry>)> {
        if self.detail == Detail::Brief && field::hidden_parts(site).brief {
            self.page.omits_entries = true;
            return None;
        }
        field::entries(site, field, self.detail)
    }

    fn add_if_free(&mut self, mut entry: Entry, heading: &str) {
        let is_taken =
            |name: Name<'_>| self.records.iter().any(|record| Search::once(record, name).is_some());
        entry.short = entry.short.filter(|letter| !is_taken(Name::Short(*letter)));
        if is_taken(Name::Long(entry.name.as_bytes())) {
            entry.name.clear();
        }
        if entry.short.is_some() || !entry.name.is_empty() {
            self.page.group(heading).entries.push(entry);
        }
    }

    fn commands(&mut self, field: &Field<'_>, commands: &Commands) {
        if let Some(heading) = field.extras().heading {
            heading.clone_into(&mut self.commands_heading);
        }
        let default = field.default_command();
        for (index, command) in commands.visible() {
            let entry = self.command(index, &command);
            if default == Some(index) {
                entry.note(Label::Default, String::new());
            }
            if let Some(deprecated) = command.choice.deprecated {
                entry.note(Label::Deprecated, deprecated.why.to_owned());
            }
            let aliases = command.choice.aliases.iter();
            for alias in aliases.filter(|alias| alias.visibility == Visibility::Listed) {
                entry.note_item(Label::Alias, alias.name);
            }
        }
        if !self.page.commands.is_empty() && (commands.find)("help").is_none() {
            let help = Entry::new(Kind::HelpCommand, "help", "Print the help of a command");
            Group::among(&mut self.page.commands, &self.commands_heading).entries.push(help);
        }
    }

    /// Lists a command under its heading, before any `help`.
    fn command(&mut self, index: usize, command: &Command<'_>) -> &mut Entry {
        let doc = self.detail.summary(command.doc(), command.record.about);
        let heading = command.record.listed_under.unwrap_or(&self.commands_heading);
        let entries = &mut Group::among(&mut self.page.commands, heading).entries;
        let at = entries.partition_point(|entry| entry.kind != Kind::HelpCommand);
        entries.insert(at, Entry::new(Kind::Command(index), command.choice.name, &doc));
        &mut entries[at]
    }

    fn text(&self, text: Option<Shown>) -> String {
        text.map_or_else(String::new, |text| self.detail.text(text))
    }

    /// Adds what the program has without a field.
    fn built_ins(&mut self, program: &Program<'_>) {
        let is_root = self.records.len() == 1;
        let heading = if is_root { OPTIONS } else { INHERITED };
        if is_root && self.detail != Detail::Brief {
            self.page.author = self.text(program.author);
        }
        if let Some(config) = program.config_command_at(ConfigCommand::POSITION).filter(|_| is_root)
        {
            self.command(ConfigCommand::POSITION, &config);
        }
        if is_root && program.response_files {
            let entry = Entry::new(Kind::Operand, "@FILE", "Read words from a file, one a line");
            self.page.group(ARGUMENTS).entries.push(entry);
        }
        if let Some(variable) = program.profile_env {
            let entry = Entry {
                value: variable.to_owned(),
                ..Entry::new(Kind::Option, "", &profile_doc(program))
            };
            self.page.group(heading).entries.push(entry);
        }
        for built_in in BuiltIn::of(program) {
            let mut entry = Entry::new(Kind::Option, built_in.flag(), built_in.doc());
            entry.short = built_in.short();
            let (value, takes) = match built_in {
                BuiltIn::PrintConfig => ("[=<FORMAT>]", Takes::Attached),
                BuiltIn::CheckConfig => ("[=<HOW>]", Takes::Attached),
                BuiltIn::Generate => (" <WHAT>", Takes::Words(1)),
                BuiltIn::Help | BuiltIn::Version => ("", Takes::Nothing),
            };
            entry.value = value.to_owned();
            entry.takes = takes;
            built_in.values(program).iter().for_each(|name| entry.note_item(Label::Choices, name));
            if *built_in == BuiltIn::Help {
                entry.kind = Kind::HelpOption;
            }
            self.add_if_free(entry, if *built_in == BuiltIn::Help { OPTIONS } else { heading });
        }
    }
}

fn profile_doc(program: &Program<'_>) -> String {
    let mut doc = "The profile".to_owned();
    let mut add = |place: &str| {
        doc += &[if doc.contains(',') { " and " } else { ", which picks " }, place].concat()
    };
    if !program.dotenv.is_empty() {
        add(".env.{profile}.defaults");
    }
    if let Some(path) = program.profile_file {
        add(path);
    }
    if program.profile_tables {
        add("the table [{profile}] of a config file");
    }
    doc
}

/// The heading of the options at a site: the chosen one, or else one that names the sections around it.
fn heading<'s>(site: &Site<'s>, outermost: Option<&'s str>) -> Cow<'s, str> {
    let chosen = chosen_heading(site, outermost);
    let (mut sections, mut kinds) = (String::new(), String::new());
    for site in outwards_in_command(site) {
        match site.step {
            Step::Field(field) if field.flags_enum().is_some() => {}
            Step::Field(field) if field.is_group() && field.names_itself() && chosen.is_none() => {
                sections = [" ", field.name, &sections].concat();
            }
            Step::Variant(name) if !site.is_in_flags_enum() => {
                kinds = [", kind ", name, &kinds].concat()
            }
            _ => {}
        }
    }
    let start = chosen.unwrap_or(if sections.is_empty() { OPTIONS } else { "Options for" });
    match sections.is_empty() && kinds.is_empty() {
        true => start.into(),
        false => [start, &sections, &kinds].concat().into(),
    }
}

/// The nearest `heading`. `outermost` is that of the program or the command itself.
fn chosen_heading<'s>(site: &Site<'s>, outermost: Option<&'s str>) -> Option<&'s str> {
    let of_step = |step| if let Step::Field(field) = step { own_heading(field) } else { None };
    outwards_in_command(site).find_map(|site| of_step(site.step)).or(outermost)
}

fn own_heading<'s>(field: &Field<'s>) -> Option<&'s str> {
    field.extras().heading.or(match field.ty.innermost() {
        Type::Section(record) if field.is_group() => record.heading,
        _ => None,
    })
}

/// A site and those around it, up to its command.
fn outwards_in_command<'s>(site: &Site<'s>) -> impl Iterator<Item = Site<'s>> {
    std::iter::successors(Some(*site), |site| site.parent.copied())
        .take_while(|site| !matches!(site.step, Step::Command(_)))
}
