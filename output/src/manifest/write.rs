//! A manifest as JSON. What is false or empty is left out, so that a diff shows only what has changed.

use super::{
    Command, Manifest, Removed, Rule, SORTS, Setting, Trait, Traits, Unset, VERSION,
    checks::Checks, describe, types::Type,
};
use crate::formats::{Entries, json};
use confshape_core::{shape::Program, value::Datum};

pub fn document(program: &Program<'_>) -> String {
    let Manifest { commands, settings, rules, removed } = describe::program(program);
    let mut members = Members::default();
    members.add("manifest_version", number(VERSION));
    members.add("commands", Datum::from_iter(commands.iter().map(command)));
    members.add("settings", Datum::from_iter(settings.iter().map(setting)));
    members.add("rules", Datum::from_iter(rules.iter().map(rule)));
    members.add("removed", Datum::from_iter(removed.iter().map(removal)));
    json::document(&members.done())
}

#[derive(Default)]
struct Members(Entries);

impl Members {
    fn add(&mut self, name: &str, value: impl Into<Datum>) {
        match value.into() {
            Datum::Null | Datum::Bool(false) => {}
            Datum::List(items) if items.is_empty() => {}
            Datum::Map(entries) if entries.is_empty() => {}
            value => self.0.push((name.to_owned(), value)),
        }
    }

    fn add_traits(&mut self, traits: &Traits) {
        Trait::ALL.iter().for_each(|which| self.add(which.name(), traits.get(*which).cloned()));
    }

    fn done(self) -> Datum {
        Datum::Map(self.0)
    }
}

fn command(command: &Command) -> Datum {
    let mut members = Members::default();
    members.add("path", &*command.path);
    members.add("aliases", texts(&command.aliases));
    members.add_traits(&command.traits);
    members.done()
}

fn setting(setting: &Setting) -> Datum {
    let mut members = Members::default();
    members.add("path", &*setting.path);
    members.add("command", unless_empty(&setting.command));
    members.add("variants", texts(&setting.variants));
    members.add("type", ty(&setting.ty));
    for (sort, member) in SORTS {
        members.add(member, Datum::from_iter(setting.names_of(sort)));
    }
    match &setting.default {
        Unset::Required => members.add("required", true),
        Unset::Blank => {}
        Unset::Value(value) => members.add("default", value.clone()),
        Unset::Unstated => members.add("has_default", true),
    }
    members.add("checks", checks(&setting.checks));
    members.add_traits(&setting.traits);
    members.done()
}

fn ty(of: &Type) -> Datum {
    let all = |types: &[Type]| types.iter().map(ty).collect();
    match of {
        Type::Single(_) | Type::Integer { .. } => Datum::Text(of.to_string()),
        Type::Choice(variants) => {
            let variants = variants.iter().filter_map(|names| names.split_first());
            let entries = variants.map(|(name, aliases)| (name.clone(), texts(aliases)));
            Datum::object([("choice", Datum::Map(entries.collect()))])
        }
        Type::List(item) => Datum::object([("list", ty(item))]),
        Type::Set(item) => Datum::object([("set", ty(item))]),
        Type::Tuple(items) => Datum::object([("tuple", all(items))]),
        Type::Map(key, item) => Datum::object([("map", Datum::List(vec![ty(key), ty(item)]))]),
        Type::Either(variants) => Datum::object([("either", all(variants))]),
    }
}

fn checks(checks: &Checks) -> Datum {
    let mut members = Members::default();
    members.add("min", checks.min.as_deref());
    members.add("max", checks.max.as_deref());
    members.add("below", checks.below.as_deref());
    for (noun, count) in [("characters", checks.characters), ("items", checks.items)] {
        members.add(&format!("min_{noun}"), (count.min > 0).then(|| number(count.min)));
        members.add(&format!("max_{noun}"), count.max.map(number));
    }
    members.add("one_of", checks.one_of.as_deref().map(texts));
    members.add("none_of", texts(&checks.none_of));
    members.add("patterns", texts(&checks.patterns));
    members.done()
}

fn rule(rule: &Rule) -> Datum {
    let mut members = Members::default();
    members.add("rule", rule.name());
    members.add("command", unless_empty(&rule.command));
    members.add("members", texts(&rule.members));
    members.done()
}

fn removal(removed: &Removed) -> Datum {
    Datum::object([("path", Datum::text(&removed.path)), ("why", Datum::text(&removed.why))])
}

fn texts(texts: &[String]) -> Datum {
    texts.iter().map(String::as_str).collect()
}

fn number(number: usize) -> Datum {
    Datum::Number(number.to_string())
}

fn unless_empty(text: &str) -> Option<&str> {
    (!text.is_empty()).then_some(text)
}
