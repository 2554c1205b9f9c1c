//! The keys of a config file, each with its doc and its default.

use crate::{defaults, formats::Entries};
use confshape_core::{
    shape::{self, Field, Kind, Program, Record, Role, Site, Step, Type},
    text::doc,
    value::Datum,
};

pub fn outline(program: &Program<'_>) -> Entries {
    let mut entries = Entries::new();
    record(&program.record, &Site::root(program), &mut entries);
    if program.profile_tables {
        let comment = "For every profile. A table with the name of a profile wins over it.";
        let all = Datum::Map(std::mem::take(&mut entries));
        add(&mut entries, "default", comment.to_owned(), all);
    }
    entries
}

fn record(record: &Record<'_>, site: &Site<'_>, entries: &mut Entries) {
    for each in record.fields.iter().filter(|field| !field.extras().hidden) {
        let site = site.child(Step::Field(each));
        if !site.is_shared() {
            field(each, &site, entries);
        }
    }
}

fn field(field: &Field<'_>, site: &Site<'_>, entries: &mut Entries) {
    if matches!(field.role, Role::Flatten | Role::Subcommand) {
        return inside(field.ty, site, entries);
    }
    if !site.has_key() {
        return;
    }
    let mut inner = Entries::new();
    let value = match field.ty.bare() {
        // One element stands for the list.
        Type::List(item, ..) if item.is_section() => {
            inside(item, &site.child(Step::AnyIndex), &mut inner);
            Datum::List(vec![Datum::Map(inner)])
        }
        ty => {
            inside(ty, site, &mut inner);
            match inner.is_empty() && !matches!(ty, Type::Section(_)) {
                true => defaults::readable(field, site).unwrap_or_else(|| blank(ty)),
                false => Datum::Map(inner),
            }
        }
    };
    add(entries, field.key(), super::remarks(site, field), value);
}

fn inside(ty: &Type<'_>, site: &Site<'_>, entries: &mut Entries) {
    match ty.bare() {
        Type::Section(inner) => record(inner, site, entries),
        Type::Tagged(tagged) => {
            field(tagged.kind, &site.child(Step::Field(tagged.kind)), entries);
            let variants = tagged.choices().iter().zip(tagged.variants);
            for (choice, variant) in variants.filter(|(choice, _)| !choice.hidden) {
                record(variant, &site.child(Step::Variant(choice.name)), entries);
            }
        }
        Type::Commands(commands) => {
            if !site.is_in_command() {
                shape::walk_shared(commands, site, &mut |site, shared| {
                    if !site.is_unlisted() {
                        field(shared, site, entries);
                    }
                });
            }
            for (_, command) in commands.visible() {
                let mut inner = Entries::new();
                record(&command.record, &site.child(Step::Command(&command.choice)), &mut inner);
                if !inner.is_empty() {
                    add(entries, command.choice.name, doc::plain(command.doc()), Datum::Map(inner));
                }
            }
        }
        _ => {}
    }
}

/// Variants may share a key, and a command its table with a section. A file can hold each only once.
fn add(entries: &mut Entries, key: &str, comment: String, value: Datum) {
    match (entries.iter_mut().find(|(earlier, _)| earlier == key), value) {
        (None, value) => entries.push((key.to_owned(), Datum::Commented(comment, Box::new(value)))),
        (Some((_, Datum::Commented(_, earlier))), Datum::Map(mut further)) => {
            if let Datum::Map(own) = &mut **earlier {
                further.retain(|(key, _)| own.iter().all(|(other, _)| other != key));
                own.append(&mut further);
            }
        }
        _ => {}
    }
}

fn blank(ty: &Type<'_>) -> Datum {
    match ty {
        Type::List(..) | Type::Tuple(..) => Datum::List(Vec::new()),
        Type::Map(..) => Datum::Map(Vec::new()),
        Type::Leaf(leaf) if matches!(leaf.kind, Kind::Bool) => Datum::Bool(false),
        Type::Leaf(leaf) if matches!(leaf.kind, Kind::Integer(_) | Kind::Float { .. }) => {
            Datum::Number("0".to_owned())
        }
        _ => Datum::text(""),
    }
}
