//! Visiting every field of a shape.

use super::{Command, Commands, Contents, Field, Program, Record, Role, Site, Step, Type};
use crate::layer::variant_slot;

type Visitor<'v> = &'v mut dyn FnMut(&Site<'_>, &Field<'_>);

/// How far a walk goes into a field's type.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    /// Into sections and lists of them, whose fields have flags or variables of their own.
    Groups,
    /// Also into maps, and into what is written as JSON.
    All,
}

/// Visits a record's fields in order, each section before its own fields. It enters no command.
pub fn walk(record: &Record<'_>, site: &Site<'_>, visit: Visitor<'_>) {
    fields(record, site, Reach::Groups, visit);
}

/// The same, down to the fields that only a file can name. `<KEY>` stands for each key of a map.
pub fn walk_all(record: &Record<'_>, site: &Site<'_>, visit: Visitor<'_>) {
    fields(record, site, Reach::All, visit);
}

/// Visits the fields of a program, then those of each command.
pub fn walk_program(program: &Program<'_>, visit: &mut dyn FnMut(&Site<'_>, &Field<'_>)) {
    let root = Site::root(program);
    walk(&program.record, &root, visit);
    walk_commands(&program.record, &root, &mut |site, command| walk(&command.record, site, visit));
}

/// Visits every command below a record, each before its own commands.
pub fn walk_commands(
    record: &Record<'_>,
    site: &Site<'_>,
    visit: &mut dyn FnMut(&Site<'_>, &Command<'_>),
) {
    let Some((field, commands)) = commands_of(record) else { return };
    let site = site.child(Step::Field(field));
    for (_, command) in commands.named() {
        let site = site.child(Step::Command(&command.choice));
        visit(&site, &command);
        walk_commands(&command.record, &site, visit);
    }
}

impl Site<'_> {
    /// Visits each listed flag of a `flags` enum, if the field here holds one.
    pub fn each_variant_flag(&self, visit: &mut dyn FnMut(String, &Field<'_>)) {
        if let Step::Field(field) = self.step
            && field.flags_enum().is_some()
        {
            enter(field.ty, self, Reach::Groups, &mut |site, field| {
                if let Some(flag) = site.flag().filter(|_| !site.is_hidden()) {
                    visit(flag, field);
                }
            });
        }
    }
}

/// Visits each `shared` field of some commands, and of those below them. `site` is that of the subcommand field.
pub fn walk_shared(commands: &Commands, site: &Site<'_>, visit: Visitor<'_>) {
    for (_, command) in commands.named().filter(|_| commands.holds.any(Contents::SHARED)) {
        walk(&command.record, &site.child(Step::Command(&command.choice)), &mut |site, field| {
            match field.ty.bare() {
                Type::Commands(inner) => walk_shared(inner, site, visit),
                _ if site.is_shared() => visit(site, field),
                _ => {}
            }
        });
    }
}

/// Visits the site of the field at a slot, in the record that the slots of a layer lead to.
pub fn follow(
    record: &Record<'_>,
    site: &Site<'_>,
    around: &[usize],
    slot: usize,
    visit: &mut dyn FnMut(&Site<'_>),
) {
    let Some(field) = record.fields.get(*around.first().unwrap_or(&slot)) else { return };
    let site = site.child(Step::Field(field));
    match (field.ty.bare(), around) {
        (Type::Section(record), [_, around @ ..]) => follow(record, &site, around, slot, visit),
        (Type::Tagged(tagged), [_]) => visit(&site.child(Step::Field(tagged.kind))),
        (Type::Tagged(tagged), [_, variant, around @ ..]) => {
            follow(&tagged.in_argv[variant - variant_slot(0)], &site, around, slot, visit);
        }
        (Type::Commands(commands), [_, variant, around @ ..]) => {
            let command = (commands.get)(variant - variant_slot(0));
            follow(
                &command.record,
                &site.child(Step::Command(&command.choice)),
                around,
                slot,
                visit,
            );
        }
        _ => visit(&site),
    }
}

/// A record's subcommand field, which may be in a flattened struct.
pub fn commands_of<'a>(record: &Record<'a>) -> Option<(&'a Field<'a>, &'a Commands)> {
    record.commands()
}

/// The variables of one entry of a map, such as `APP_POOLS_<KEY>_HOST`.
pub fn entry_variables(site: &Site<'_>, field: &Field<'_>) -> Vec<String> {
    let mut names = Vec::new();
    let mut add = |site: &Site<'_>, field: &Field<'_>| {
        let own = site.variable().filter(|_| site.is_in_entry());
        let of_values = site.at_entry_value(field.ty, &mut |entry| entry.variable_stem()).flatten();
        for name in own.into_iter().chain(of_values) {
            if !site.is_hidden() && !names.contains(&name) {
                names.push(name);
            }
        }
    };
    if matches!(field.ty.bare(), Type::Map(..)) && field.role != Role::Rest && site.takes_keys() {
        add(site, field);
        enter(field.ty, site, Reach::All, &mut add);
    }
    names
}

impl Site<'_> {
    /// Works on the site of each value of the map here, through maps of maps. `None` if the values are sections.
    pub fn at_entry_value<T>(
        &self,
        ty: &Type<'_>,
        work: &mut dyn FnMut(&Site<'_>) -> T,
    ) -> Option<T> {
        let Type::Map(_, item, _) = ty.bare() else { return None };
        let entry = self.child(Step::ANY_KEY);
        match item.bare() {
            Type::Map(..) => entry.at_entry_value(item, work),
            _ => (!item.innermost().is_section()).then(|| work(&entry)),
        }
    }
}

impl Step<'_> {
    /// Stands for every key of a map.
    pub const ANY_KEY: Step<'static> = Step::Key("<KEY>");
}

fn fields(record: &Record<'_>, site: &Site<'_>, reach: Reach, visit: Visitor<'_>) {
    for field in record.fields {
        let site = site.child(Step::Field(field));
        visit(&site, field);
        if reach == Reach::All || field.is_group() {
            enter(field.ty, &site, reach, visit);
        }
    }
}

fn enter(ty: &Type<'_>, site: &Site<'_>, reach: Reach, visit: Visitor<'_>) {
    match ty.bare() {
        Type::Section(record) => fields(record, site, reach, visit),
        Type::Tagged(tagged) => {
            visit(&site.child(Step::Field(tagged.kind)), tagged.kind);
            for (choice, record) in tagged.choices().iter().zip(tagged.in_argv) {
                fields(record, &site.child(Step::Variant(choice.name)), reach, visit);
            }
        }
        Type::List(item, ..) => enter(item, &site.child(Step::AnyIndex), reach, visit),
        Type::Map(_, item, _) => enter(item, &site.child(Step::ANY_KEY), reach, visit),
        _ => {}
    }
}
