//! A JSON Schema, draft 2020-12, for the config file.
//!
//! It describes each value in its usual form. The loader takes more, such as `"80"` for a number.

#[cfg(feature = "regex")]
mod pattern;
mod table;
mod values;

use crate::formats::{Entries, json};
use confshape_core::{
    shape::{Choice, Program, Site},
    text::doc,
    value::Datum,
};
use table::Table;

/// The keys at the top of a file that the loader does not read.
const PASSED_OVER: &str = r"^(\$schema$|x-)";

pub fn document(program: &Program<'_>, name: &str) -> String {
    let mut members = Entries::new();
    put(&mut members, "$schema", "https://json-schema.org/draft/2020-12/schema");
    put(&mut members, "title", name);
    describe(&mut members, program.record.doc);
    let mut table = Table::root();
    table.record(&program.record, &Site::root(program));
    if program.profile_tables {
        let mut profile = Entries::new();
        table.finish(&mut profile, program.unknown_keys);
        allow_null(&mut profile);
        put(&mut members, "type", "object");
        put(&mut members, "patternProperties", Datum::object([(PASSED_OVER, Datum::Bool(true))]));
        put(&mut members, "additionalProperties", Datum::Map(profile));
        if let Some(key) = program.include {
            put(&mut members, "properties", Datum::object([(key, Datum::Map(includes()))]));
        }
    } else {
        program.include.into_iter().for_each(|key| table.include(key));
        table.finish(&mut members, program.unknown_keys);
    }
    json::document(&Datum::Map(members))
}

/// The files that a file includes.
fn includes() -> Entries {
    let of_type = |name: &str| Datum::object([("type", name.into())]);
    let table = Datum::object([
        ("type", "object".into()),
        (
            "properties",
            Datum::object([("path", of_type("string")), ("optional", of_type("boolean"))]),
        ),
        ("required", Datum::List(vec!["path".into()])),
        ("additionalProperties", false.into()),
    ]);
    let one = Datum::object([("anyOf", Datum::List(vec![of_type("string"), table]))]);
    let several = Datum::object([("type", "array".into()), ("items", one.clone())]);
    let mut members = Entries::new();
    put(&mut members, "description", "Further config files, which this one wins over.");
    put(&mut members, "anyOf", Datum::List(vec![one, several, of_type("null")]));
    members
}

/// A null sets nothing.
fn allow_null(members: &mut Entries) {
    allow_type(members, "null");
    if let Some(Datum::List(values)) = member(members, "enum")
        && !values.contains(&Datum::Null)
    {
        values.push(Datum::Null);
    }
}

fn allow_type(members: &mut Entries, name: &str) {
    match (member(members, "type"), Datum::text(name)) {
        (Some(Datum::List(types)), name) if types.contains(&name) => {}
        (Some(Datum::List(types)), name) => types.push(name),
        (Some(only), name) => *only = Datum::List(vec![only.clone(), name]),
        (None, _) => {}
    }
}

fn member<'m>(members: &'m mut Entries, key: &str) -> Option<&'m mut Datum> {
    members.iter_mut().find(|(name, _)| name == key).map(|(_, datum)| datum)
}

fn names<'c>(choice: &Choice<'c>) -> impl Iterator<Item = &'c str> + use<'c> {
    std::iter::once(choice.name).chain(choice.aliases.iter().map(|alias| alias.name))
}

/// The pattern that matches a text.
fn literal(name: &str) -> String {
    name.chars()
        .flat_map(|letter| {
            "\\^$.|?*+()[]{}".contains(letter).then_some('\\').into_iter().chain([letter])
        })
        .collect()
}

fn describe(members: &mut Entries, written: &str) {
    let doc = doc::plain(written);
    if !doc.is_empty() {
        put(members, "description", Datum::text(&doc));
    }
}

fn put(members: &mut Entries, key: &str, datum: impl Into<Datum>) {
    members.retain(|(earlier, _)| earlier != key);
    members.push((key.to_owned(), datum.into()));
}
