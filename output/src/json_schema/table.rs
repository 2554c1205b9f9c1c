//! The schema of a table.

use super::{
    Entries, PASSED_OVER, allow_null, describe, includes, literal, names, put, values::value,
};
use crate::defaults;
use confshape_core::{
    bind,
    shape::{
        self, Choice, Commands, Field, Record, Role, Site, Step, Strictness, Tagged, Tagging, Type,
    },
    value::Datum,
};
use std::{collections::HashSet, mem};

/// The keys of one object, gathered from a record and all that is flattened into it.
#[derive(Clone, Default)]
pub struct Table {
    keys: Vec<Key>,
    /// The starts of dotted keys.
    sections: Vec<String>,
    /// Conditions that must all hold.
    conditions: Vec<Datum>,
    required: Vec<Datum>,
    rest: Option<Datum>,
    /// Whether further keys depend on a `kind`.
    has_variants: bool,
    is_root: bool,
}

#[derive(Clone)]
struct Key {
    /// Editors complete the first, and accept the others.
    spellings: Vec<String>,
    schema: Entries,
}

impl Table {
    pub fn root() -> Table {
        Table { is_root: true, ..Table::default() }
    }

    pub fn record(&mut self, record: &Record<'_>, site: &Site<'_>) {
        for field in record.fields {
            let own = site.child(Step::Field(field));
            if own.is_shared() || !own.is_open_to_files() {
                continue;
            }
            self.field(field, &own);
            self.shared_with_command(field, record, site);
        }
    }

    fn field(&mut self, field: &Field<'_>, site: &Site<'_>) {
        match (field.role, field.ty.bare()) {
            (Role::Flatten | Role::Subcommand, ty) => return self.inside(ty, site),
            (Role::Rest, Type::Map(_, item, _)) => {
                let mut members = value(item, &[field], site, true);
                allow_null(&mut members);
                return self.rest = Some(Datum::Map(members));
            }
            (Role::Rest, _) if field.gathered_keys().is_empty() => {
                return self.rest = Some(Datum::Bool(true));
            }
            (Role::Rest, _) => {
                let key = |name: &&str| Key {
                    spellings: vec![(*name).to_owned()],
                    schema: Entries::new(),
                };
                return self.keys.extend(field.gathered_keys().iter().map(key));
            }
            _ if !field.has_key() => return,
            _ => {}
        }
        let mut members = Entries::new();
        describe(&mut members, field.doc_or_inherited());
        members.extend(value(field.ty, &[field], site, true));
        if let Some(default) = defaults::readable(field, site) {
            put(&mut members, "default", default);
        }
        let is_required = needs_file(field, site);
        if field.secret {
            put(&mut members, "writeOnly", true);
        }
        if field.extras().deprecated.is_some() {
            put(&mut members, "deprecated", true);
        }
        if !is_required {
            allow_null(&mut members);
        }
        let aliases = field.extras().aliases.iter().map(|alias| alias.name);
        let spellings: Vec<_> = [field.key(), field.name]
            .into_iter()
            .chain(aliases)
            .flat_map(spellings)
            .fold(Vec::new(), distinct);
        let is_dotted = field.ty.is_section() && strictness(site) == Strictness::Deny;
        if is_required {
            self.require(&spellings, is_dotted);
        }
        self.add(Key { spellings, schema: members }, is_dotted);
    }

    /// A section and a command of one name read one table, which may hold the keys of both.
    fn shared_with_command(&mut self, field: &Field<'_>, record: &Record<'_>, site: &Site<'_>) {
        let Some((_, commands)) = shape::commands_of(record) else { return };
        let is_section = field.has_key() && field.ty.is_section();
        let Some(command) = (commands.find)(field.name).filter(|_| is_section).map(commands.get)
        else {
            return;
        };
        let (mut both, mut own, mut schema) = (Table::default(), Table::default(), Entries::new());
        both.inside(field.ty, &site.child(Step::Field(field)));
        own.record(&command.record, &site.child(Step::Command(&command.choice)));
        own.keys.into_iter().for_each(|key| both.add(key, false));
        both.finish(&mut schema, strictness(site));
        self.add(Key { spellings: spellings(field.name), schema }, false);
    }

    /// The `shared` fields of some commands. A file need not have them, since another command may be run.
    fn shared(&mut self, commands: &Commands, site: &Site<'_>) {
        let mut seen = HashSet::new();
        let mut shared = Table::default();
        shape::walk_shared(commands, site, &mut |site, field| {
            if site.is_open_to_files() && seen.insert(field.name.to_owned()) {
                shared.field(field, site);
            }
        });
        self.sections.append(&mut shared.sections);
        shared.keys.into_iter().for_each(|key| self.add(key, false));
    }

    /// The key under which a file names others.
    pub fn include(&mut self, key: &str) {
        self.add(Key { spellings: vec![key.to_owned()], schema: includes() }, false);
    }

    fn require(&mut self, spellings: &[String], is_dotted: bool) {
        if let ([only], false) = (spellings, is_dotted) {
            return self.required.push(Datum::text(only));
        }
        let mut ways: Vec<_> = spellings.iter().map(|name| Datum::object([has(name)])).collect();
        if is_dotted {
            let not = |schema| Datum::object([("not", schema)]);
            let dotted = Datum::object([("pattern", Datum::Text(one_of(spellings, r"\.")))]);
            ways.push(not(Datum::object([("propertyNames", not(dotted))])));
        }
        self.conditions.push(Datum::object([("anyOf", Datum::List(ways))]));
    }

    /// A key that has two readers may be written for either.
    fn add(&mut self, key: Key, is_dotted: bool) {
        if is_dotted {
            self.sections.extend_from_slice(&key.spellings);
        }
        let is_same =
            |known: &&mut Key| known.spellings.iter().any(|name| key.spellings.contains(name));
        let Some(known) = self.keys.iter_mut().find(is_same) else { return self.keys.push(key) };
        let either = vec![Datum::Map(mem::take(&mut known.schema)), Datum::Map(key.schema)];
        put(&mut known.schema, "anyOf", Datum::List(either));
        for name in key.spellings {
            if !known.spellings.contains(&name) {
                known.spellings.push(name);
            }
        }
    }

    pub fn inside(&mut self, ty: &Type<'_>, site: &Site<'_>) {
        match ty.bare() {
            Type::Section(record) => self.record(record, site),
            Type::Tagged(tagged) if tagged.tagging == Tagging::ByKey => self.variants(tagged, site),
            // Which of these keys are needed depends on the others.
            Type::Tagged(tagged) => {
                for (choice, record) in tagged.choices().iter().zip(tagged.variants) {
                    let mut variant = Table::default();
                    variant.record(record, &site.child(Step::Variant(choice.name)));
                    variant.keys.into_iter().for_each(|key| self.add(key, false));
                }
            }
            Type::Commands(commands) => {
                if !site.is_in_command() {
                    self.shared(commands, site);
                }
                for (_, command) in commands.named().filter(|(_, command)| !command.choice.no_file)
                {
                    let mut members = Entries::new();
                    describe(&mut members, command.doc());
                    members.extend(value(
                        &Type::Section(&command.record),
                        &[],
                        &site.child(Step::Command(&command.choice)),
                        true,
                    ));
                    allow_null(&mut members);
                    let spellings = names(&command.choice).flat_map(spellings).collect();
                    self.add(
                        Key { spellings, schema: members },
                        strictness(site) == Strictness::Deny,
                    );
                }
            }
            _ => {}
        }
    }

    /// A variant's keys are allowed under its own kind, and with no kind, which another source may give.
    fn variants(&mut self, tagged: &Tagged<'_>, site: &Site<'_>) {
        self.field(tagged.kind, &site.child(Step::Field(tagged.kind)));
        self.has_variants = true;
        let kind_is =
            |names: Datum| Datum::object([(tagged.kind.name, Datum::object([("enum", names)]))]);
        let mut unnamed = Vec::new();
        for (choice, record) in tagged.choices().iter().zip(tagged.variants) {
            let mut variant = Table::default();
            variant.record(record, &site.child(Step::Variant(choice.name)));
            let (mut strict, mut lenient) = (Entries::new(), Entries::new());
            Table { required: Vec::new(), conditions: Vec::new(), ..variant.clone() }
                .finish(&mut lenient, Strictness::Ignore);
            variant.finish(&mut strict, Strictness::Ignore);
            let chosen = Datum::object([
                ("type", Datum::text("object")),
                ("properties", kind_is(Datum::from_iter(names(choice)))),
                has(tagged.kind.name),
            ]);
            self.conditions.push(Datum::object([("if", chosen), ("then", Datum::Map(strict))]));
            unnamed.push(Datum::Map(lenient));
        }
        self.conditions.push(Datum::object([
            ("if", Datum::object([has(tagged.kind.name)])),
            ("else", Datum::object([("anyOf", Datum::List(unnamed))])),
        ]));
    }

    pub fn finish(self, members: &mut Entries, unknown_keys: Strictness) {
        let (mut properties, mut patterns) = (Entries::new(), Entries::new());
        if self.is_root {
            put(&mut patterns, PASSED_OVER, true);
        }
        for Key { mut spellings, schema } in self.keys {
            let others = spellings.split_off(1);
            if !others.is_empty() {
                let bare = schema.iter().filter(|(key, _)| key != "description").cloned().collect();
                patterns.push((one_of(&others, "$"), Datum::Map(bare)));
            }
            properties.push((spellings.remove(0), Datum::Map(schema)));
        }
        if !self.sections.is_empty() && self.rest.is_none() {
            put(&mut patterns, &one_of(&self.sections, r"\."), Datum::Bool(true));
        }
        put(members, "type", "object");
        let parts = [
            ("properties", properties.is_empty(), Datum::Map(properties)),
            ("patternProperties", patterns.is_empty(), Datum::Map(patterns)),
            ("required", self.required.is_empty(), Datum::List(self.required)),
            ("allOf", self.conditions.is_empty(), Datum::List(self.conditions)),
        ];
        parts
            .into_iter()
            .filter(|(_, is_empty, _)| !is_empty)
            .for_each(|(key, _, part)| put(members, key, part));
        if let Some(others) =
            self.rest.or((unknown_keys == Strictness::Deny).then_some(Datum::Bool(false)))
        {
            put(
                members,
                if self.has_variants { "unevaluatedProperties" } else { "additionalProperties" },
                others,
            );
        }
    }
}

/// The condition under which a text may stand for a table with only that `kind`.
pub fn bare_kinds(tagged: &Tagged<'_>, site: &Site<'_>) -> Datum {
    let needs_more = |choice: &Choice<'_>, record: &Record<'_>| {
        let site = site.child(Step::Variant(choice.name));
        record.fields.iter().any(|field| needs_file(field, &site.child(Step::Field(field))))
    };
    let variants = tagged.choices().iter().zip(tagged.variants);
    let bare = variants.filter(|(choice, record)| !needs_more(choice, record));
    let kinds: Vec<_> = bare.flat_map(|(choice, _)| names(choice)).map(Datum::text).collect();
    let allowed = if kinds.is_empty() {
        Datum::Bool(false)
    } else {
        Datum::object([("enum", Datum::List(kinds))])
    };
    Datum::object([("if", Datum::object([("type", Datum::text("string"))])), ("then", allowed)])
}

pub fn strictness(site: &Site<'_>) -> Strictness {
    site.program().map_or(Strictness::Deny, |program| program.unknown_keys)
}

/// Whether a table that is there must have the key, because no other source can give it.
fn needs_file(field: &Field<'_>, site: &Site<'_>) -> bool {
    // The table of another profile may have it.
    if site.program().is_some_and(|program| program.profile_tables) {
        return false;
    }
    let records = match field.ty.bare() {
        Type::Section(record) => std::slice::from_ref(*record),
        Type::Tagged(tagged) => {
            return field.is_required()
                && tagged.tagging == Tagging::ByKey
                && needs_file(tagged.kind, &site.child(Step::Field(tagged.kind)));
        }
        _ => {
            let is_supplied = site.argument().is_some()
                || site.variable().is_some()
                || defaults::at(field, site).is_some();
            return field.is_required() && !is_supplied;
        }
    };
    field.is_required()
        && records
            .iter()
            .flat_map(|record| record.fields)
            .any(|inner| needs_file(inner, &site.child(Step::Field(inner))))
}

/// A name as written, and in snake, kebab and camel case.
fn spellings(name: &str) -> Vec<String> {
    let words: Vec<_> = name.split(['_', '-']).collect();
    let capitalised = |word: &&str| {
        word.get(..1)
            .map_or_else(|| (*word).to_owned(), |first| first.to_ascii_uppercase() + &word[1..])
    };
    let camel = words[0].to_owned() + &words[1..].iter().map(capitalised).collect::<String>();
    let mut spellings = vec![name.to_owned()];
    for other in [words.join("_"), words.join("-"), camel] {
        if !spellings.contains(&other) && bind::spells(&other, name) {
            spellings.push(other);
        }
    }
    spellings
}

fn distinct(mut names: Vec<String>, name: String) -> Vec<String> {
    if !names.contains(&name) {
        names.push(name);
    }
    names
}

fn has(key: &str) -> (&'static str, Datum) {
    ("required", Datum::List(vec![Datum::text(key)]))
}

/// The pattern for a key that starts with one of these names.
fn one_of(names: &[String], then: &str) -> String {
    let names: Vec<_> = names.iter().map(|name| literal(name)).collect();
    format!("^({}){then}", names.join("|"))
}
