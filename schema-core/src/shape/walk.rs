//! Visiting every field of a shape.

use super::{Command, Commands, Field, Form, Record, Role, Site, Step, Type};
use crate::layer::{CHOICE_SLOT, variant_slot};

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

/// Visits every command below a record, each before its own commands.
pub fn walk_commands(
    record: &Record<'_>,
    site: &Site<'_>,
    visit: &mut dyn FnMut(&Site<'_>, &Command<'_>),
) {
    let Some((field, commands)) = commands_of(record) else { return };
    let site = site.child(Step::Field(field));
    for (_, command) in commands.named() {
        let site = site.child(Step::Command(command.choice.name));
        visit(&site, &command);
        walk_commands(&command.record, &site, visit);
    }
}

/// Visits the site that the slots of a layer lead to.
pub fn follow(
    record: &Record<'_>,
    site: &Site<'_>,
    slots: &[usize],
    visit: &mut dyn FnMut(&Site<'_>),
) {
    let [slot, slots @ ..] = slots else { return };
    let field = &record.fields[*slot];
    let site = site.child(Step::Field(field));
    match (field.ty.bare(), slots) {
        (Type::Section(record), [_, ..]) => follow(record, &site, slots, visit),
        (Type::Tagged(tagged), [CHOICE_SLOT]) => visit(&site.child(Step::Field(tagged.kind))),
        (Type::Tagged(tagged), [slot, slots @ ..]) => {
            follow(&tagged.variants[slot - variant_slot(0)], &site, slots, visit)
        }
        (Type::Commands(commands), [slot, slots @ ..]) => {
            let command = (commands.get)(slot - variant_slot(0));
            follow(&command.record, &site.child(Step::Command(command.choice.name)), slots, visit);
        }
        _ => visit(&site),
    }
}

/// A record's subcommand field, which may be in a flattened struct.
pub fn commands_of<'a>(record: &Record<'a>) -> Option<(&'a Field<'a>, &'a Commands)> {
    record.fields.iter().find_map(|field| match field.ty.bare() {
        Type::Commands(commands) => Some((field, *commands)),
        Type::Section(inner) if field.role == Role::Flatten => commands_of(inner),
        _ => None,
    })
}

fn enter(ty: &Type<'_>, site: &Site<'_>, visit: &mut dyn FnMut(&Site<'_>, &Field<'_>)) {
    match ty.bare() {
        Type::Section(record) => walk(record, site, visit),
        Type::Tagged(tagged) => {
            visit(&site.child(Step::Field(tagged.kind)), tagged.kind);
            for (choice, record) in tagged.choices().iter().zip(tagged.variants) {
                walk(record, &site.child(Step::Variant(choice.name)), visit);
            }
        }
        _ => {}
    }
}
