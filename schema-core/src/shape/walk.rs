//! Visiting every field of a shape.

use super::{Command, Commands, Field, Form, Program, Record, Role, Site, Step, Type};
use crate::layer::variant_slot;

/// Visits a record's fields in order, each section before its own fields. It enters no command.
pub fn walk(record: &Record<'_>, site: &Site<'_>, visit: &mut dyn FnMut(&Site<'_>, &Field<'_>)) {
    for field in record.fields {
        let site = site.child(Step::Field(field));
        visit(&site, field);
        match field.form {
            Form::Section | Form::Tagged => enter(field.ty, &site, visit),
            Form::Sections => enter(field.ty.innermost(), &site.child(Step::AnyIndex), visit),
            _ => {}
        }
    }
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
            enter(field.ty, self, &mut |site, field| {
                if let Some(flag) = site.flag().filter(|_| !site.is_hidden()) {
                    visit(flag, field);
                }
            });
        }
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
    if field.role != Role::Rest {
        add_entry_variables(field.ty, site, &mut names);
    }
    names
}

fn enter(ty: &Type<'_>, site: &Site<'_>, visit: &mut dyn FnMut(&Site<'_>, &Field<'_>)) {
    match ty.bare() {
        Type::Section(record) => walk(record, site, visit),
        Type::Tagged(tagged) => {
            visit(&site.child(Step::Field(tagged.kind)), tagged.kind);
            for (choice, record) in tagged.choices().iter().zip(tagged.in_argv) {
                walk(record, &site.child(Step::Variant(choice.name)), visit);
            }
        }
        _ => {}
    }
}

fn add_entry_variables(ty: &Type<'_>, site: &Site<'_>, names: &mut Vec<String>) {
    let (Type::Map(_, item, _), true) = (ty.bare(), site.takes_keys()) else { return };
    let site = site.child(Step::Key("<KEY>"));
    let mut visit = |site: &Site<'_>, field: &Field<'_>| {
        if !site.is_hidden() {
            names.extend(site.variable().filter(|name| !names.contains(name)));
            names.extend(entry_variables(site, field));
        }
    };
    match item.bare() {
        Type::Section(_) | Type::Tagged(_) => enter(item, &site, &mut visit),
        Type::List(item, ..) if item.is_section() => {
            enter(item, &site.child(Step::AnyIndex), &mut visit)
        }
        Type::Map(..) => add_entry_variables(item, &site, names),
        _ => names.extend(site.variable_stem()),
    }
}
