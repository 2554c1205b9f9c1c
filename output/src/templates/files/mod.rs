//! Config file templates. Every line is commented out, so a template loads as it is and sets nothing.
//! Docs start with `##`; removing the `# ` from any other line makes it count.

#[cfg(feature = "toml")]
mod toml;
#[cfg(feature = "yaml")]
mod yaml;

#[cfg(feature = "toml")]
pub use toml::toml;
#[cfg(feature = "yaml")]
pub use yaml::yaml;

use crate::remarks;
use confshape_core::{
    shape::{Field, Kind, Program, Record, Role, Site, Step, Type},
    text::doc,
    value::Datum,
};

/// One key of a file.
struct Item {
    key: String,
    /// The `##` lines.
    remarks: String,
    body: Body,
}

enum Body {
    /// The default, or a blank of the right type.
    Value(Datum),
    Table(Vec<Item>),
    /// A list of tables, shown by one element.
    Tables(Vec<Item>),
}

fn outline(program: &Program<'_>) -> Vec<Item> {
    let mut items = Vec::new();
    record(&program.record, &Site::root(program), &mut items);
    if !program.profile_tables {
        return items;
    }
    let remarks =
        "## For every profile. A table with the name of a profile wins over it.\n".to_owned();
    vec![Item { key: "default".to_owned(), remarks, body: Body::Table(items) }]
}

fn record(record: &Record<'_>, site: &Site<'_>, items: &mut Vec<Item>) {
    for each in record.fields.iter().filter(|field| !field.extras().hidden) {
        field(each, &site.child(Step::Field(each)), items);
    }
}

fn field(field: &Field<'_>, site: &Site<'_>, items: &mut Vec<Item>) {
    if matches!(field.role, Role::Flatten | Role::Subcommand) {
        return inside(field.ty, site, items);
    }
    // Variants may share a key, which a file can hold only once.
    if !field.has_key() || items.iter().any(|item| item.key == field.key()) {
        return;
    }
    let table = |ty, site: &Site<'_>| {
        let mut inner = Vec::new();
        inside(ty, site, &mut inner);
        inner
    };
    let body = match field.ty.bare() {
        ty if ty.is_section() => match table(ty, site) {
            // An untagged enum of single values.
            inner if inner.is_empty() && matches!(ty, Type::Tagged(_)) => {
                Body::Value(Datum::template_default(field, site).unwrap_or_else(|| blank(ty)))
            }
            inner => Body::Table(inner),
        },
        Type::List(item, ..) if item.is_section() => {
            Body::Tables(table(item, &site.child(Step::AnyIndex)))
        }
        _ => Body::Value(Datum::template_default(field, site).unwrap_or_else(|| blank(field.ty))),
    };
    let mut text = String::new();
    remarks::write(&mut text, site, field);
    items.push(Item { key: field.key().to_owned(), remarks: text, body });
}

fn inside(ty: &Type<'_>, site: &Site<'_>, items: &mut Vec<Item>) {
    match ty.bare() {
        Type::Section(inner) => record(inner, site, items),
        Type::Tagged(tagged) => {
            field(tagged.kind, &site.child(Step::Field(tagged.kind)), items);
            for (choice, variant) in
                tagged.choices().iter().zip(tagged.variants).filter(|(choice, _)| !choice.hidden)
            {
                record(variant, &site.child(Step::Variant(choice.name)), items);
            }
        }
        Type::Commands(commands) => {
            for (_, command) in commands.visible() {
                let (mut inner, mut text) = (Vec::new(), String::new());
                record(&command.record, &site.child(Step::Command(&command.choice)), &mut inner);
                remarks::text(&mut text, &doc::plain(command.doc()));
                if !inner.is_empty() && items.iter().all(|item| item.key != command.choice.name) {
                    items.push(Item {
                        key: command.choice.name.to_owned(),
                        remarks: text,
                        body: Body::Table(inner),
                    });
                }
            }
        }
        _ => {}
    }
}

fn blank(ty: &Type<'_>) -> Datum {
    match ty.bare() {
        Type::List(..) | Type::Tuple(..) => Datum::List(Vec::new()),
        Type::Map(..) => Datum::Map(Vec::new()),
        Type::Leaf(leaf) if matches!(leaf.kind, Kind::Bool) => Datum::Bool(false),
        Type::Leaf(leaf) if matches!(leaf.kind, Kind::Integer(_) | Kind::Float { .. }) => {
            Datum::Number("0".to_owned())
        }
        _ => Datum::text(""),
    }
}
