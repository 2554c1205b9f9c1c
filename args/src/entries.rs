//! One setting as help, completions and the references show it.

use crate::Parts;
use confshape_core::{
    datum::Datum,
    keys,
    shape::{Check, Constant, Field, Form, Kind, Preset, Role, Site, Step, Type},
    text::echo::{self, push},
    value::Value,
};

/// Writes a field's default.
pub type Describe = fn(&Site<'_>, &Field<'_>) -> Option<String>;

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
    /// The dotted key in a config file, if it has one.
    pub key: String,
    pub takes: Takes,
    pub is_path: bool,
    pub is_operand: bool,
    /// Whether `--no-NAME` is worth offering.
    pub is_negatable: bool,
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

impl Entry {
    /// `-p, --port`, or nothing for an operand.
    pub fn names(&self) -> String {
        let mut names = self.short.map_or_else(String::new, |letter| format!("-{letter}"));
        if let Some(flag) = self.flags.first() {
            push(&mut names, &[if self.short.is_some() { ", " } else { "" }, flag]);
        }
        names
    }

    pub fn has_note(&self, wanted: &str) -> bool {
        self.notes.iter().any(|(label, _)| *label == wanted)
    }

    pub fn choice_names(&self) -> String {
        let mut names = String::new();
        self.choices
            .iter()
            .enumerate()
            .for_each(|(at, (name, _))| push(&mut names, &[if at > 0 { ", " } else { "" }, name]));
        names
    }

    /// The notes, the choices and the key, labelled for a reference page.
    pub fn facts(&self) -> Vec<(String, String)> {
        let more = [("possible values", self.choice_names()), ("file key", self.key.clone())];
        let label = |label: &str| {
            if label == "env" {
                "Variable".to_owned()
            } else {
                label[..1].to_uppercase() + &label[1..]
            }
        };
        let notes = self
            .notes
            .iter()
            .cloned()
            .chain(more.into_iter().filter(|(_, value)| !value.is_empty()));
        notes.map(|(name, value)| (label(name), value)).collect()
    }
}

/// The first paragraph of a doc comment.
pub fn summary(doc: &str) -> &str {
    let end = doc.as_bytes().windows(2).position(|pair| pair == b"\n\n");
    &doc[..end.unwrap_or(doc.len())]
}

/// Any default. A program whose defaults are all single constants does without this.
pub fn any_default(site: &Site<'_>, field: &Field<'_>) -> Option<String> {
    Datum::default_of(field)
        .or_else(|| site.default_kind())
        .map(|datum| datum.to_text(field.delimiter()))
}

fn single_default(_: &Site<'_>, field: &Field<'_>) -> Option<String> {
    match (&field.default, field.ty.bare()) {
        (Preset::Constant(Constant::Scalar(scalar)), Type::Leaf(leaf)) if !field.secret => {
            match leaf.constant(scalar, None) {
                Ok(Value::Scalar(read)) if !matches!(leaf.kind, Kind::Duration | Kind::Size) => {
                    Some((leaf.show)(&read, &leaf.kind))
                }
                _ => Some(leaf.show_constant(scalar, field.extras.unit)),
            }
        }
        _ => None,
    }
}

/// Adds a field's entry. A secret that has both flags gets two.
pub fn add_entries(entries: &mut Vec<Entry>, parts: Parts, site: &Site<'_>, field: &Field<'_>) {
    if field.is_group() || site.is_hidden() || matches!(field.role, Role::Unknown | Role::Rest) {
        return;
    }
    let is_operand = matches!(field.role, Role::Positional | Role::Trailing);
    let stem = site.flag_stem().filter(|_| field.has_flag() || field.has_file_flag());
    let variable = site.variable();
    if !is_operand && stem.is_none() && variable.is_none() && !keys::has_key(field) {
        return;
    }
    let heading = heading(site);
    let entry = Entry::add(
        entries,
        if is_operand { ARGUMENTS } else { &heading },
        field.doc_or_inherited(),
    );
    match &variable {
        Some(_) if !is_operand && stem.is_none() => {}
        Some(name) if field.secret => entry.note("env", &format!("{name}, {name}_FILE")),
        Some(name) => entry.note("env", name),
        None => {}
    }
    entry.describe(parts, site, field, is_operand);
    let name = site.value_name();
    let many = if field.is_collection() { "..." } else { "" };
    match stem {
        _ if is_operand => {
            let is_needed =
                field.is_required() || field.role == Role::Trailing || needs_items(field);
            let (open, close) = if is_needed { ("<", ">") } else { ("[", "]") };
            for at in
                0..field.ty.fixed_len().filter(|_| field.extras.delimiter.is_none()).unwrap_or(1)
            {
                push(&mut entry.value, &[if at > 0 { " " } else { "" }, open, &name, close, many]);
            }
            entry.is_operand = true;
        }
        Some(stem) if !field.has_flag() => entry.by_file(&stem),
        Some(stem) => {
            entry.by_flag(&stem, &name, site, field);
            if field.secret {
                Entry::add(entries, &heading, &format!("Read --{stem} from a file")).by_file(&stem);
            }
        }
        // Without a flag it goes by its variable, or by its key.
        None => entry.value = variable.unwrap_or_else(|| format!("{} (config file)", entry.key)),
    }
}

impl Entry {
    #[inline(never)]
    pub fn add<'e>(entries: &'e mut Vec<Entry>, heading: &str, doc: &str) -> &'e mut Entry {
        let at = entries.len();
        entries.push(Entry::default());
        push(&mut entries[at].heading, &[heading]);
        push(&mut entries[at].doc, &[doc]);
        &mut entries[at]
    }

    #[inline(never)]
    fn note(&mut self, label: &'static str, value: &str) {
        self.notes.push((label, echo::reason(value)));
    }

    #[inline(never)]
    pub fn choice(&mut self, name: &str, doc: &str) {
        self.choices.push((name.to_owned(), doc.to_owned()));
    }

    #[inline(never)]
    pub fn flag(&mut self, stem: &str, ending: &str) {
        self.flags.push(format!("--{stem}{ending}"));
    }

    fn by_file(&mut self, stem: &str) {
        self.flag(stem, "-file");
        push(&mut self.value, &[" <FILE>"]);
        (self.takes, self.is_path) = (Takes::Words(1), true);
        self.choices.clear();
    }

    fn by_flag(&mut self, stem: &str, name: &str, site: &Site<'_>, field: &Field<'_>) {
        self.short = field.short;
        self.flag(stem, "");
        for alias in field.extras.aliases.iter().filter(|alias| !alias.deprecated) {
            self.flag(&site.flag_stem_as(alias.name, false).unwrap_or_default(), "");
        }
        if self.flags.len() > 1 {
            self.note("alias", &echo::joined(&self.flags[1..], ", "));
        }
        let name = if field.form == Form::Map && field.extras.value_name.is_none() {
            "KEY=VALUE"
        } else {
            name
        };
        match field.form {
            Form::Switch | Form::Count => {}
            _ if field.extras.implicit.is_some() => {
                push(&mut self.value, &["[=<", name, ">]"]);
                self.takes = Takes::Attached;
            }
            _ => {
                let arity = field.extras.arity.unwrap_or(1);
                (0..arity).for_each(|_| push(&mut self.value, &[" <", name, ">"]));
                self.takes = Takes::Words(arity);
            }
        }
        if field.form == Form::Count || (field.is_collection() && self.takes != Takes::Attached) {
            push(&mut self.value, &["..."]);
        }
        let is_on = self.notes.iter().any(|(label, value)| *label == "default" && value == "true");
        self.is_negatable = field.form == Form::Switch && (is_on || field.ty.is_optional());
        if self.is_negatable {
            self.note("off", &format!("--no-{stem}"));
        }
    }

    /// Adds what does not depend on how a field is given.
    fn describe(&mut self, parts: Parts, site: &Site<'_>, field: &Field<'_>, is_operand: bool) {
        match parts.default_in_help.unwrap_or(single_default)(site, field).as_deref() {
            Some("") if field.ty.is_leaf() => self.note("default", "\"\""),
            Some("") => {}
            Some(text) => self.note("default", text),
            None if site.is_required() && !is_operand => self.note("required", ""),
            None => {}
        }
        for (label, value) in [
            ("alone", field.extras.implicit.filter(|_| !field.secret)),
            ("unit", field.extras.unit),
        ] {
            value.into_iter().for_each(|value| self.note(label, value));
        }
        for choice in field.ty.choices().iter().filter(|choice| !choice.hidden) {
            self.choice(choice.name, choice.doc);
        }
        for owner in field.with_newtypes() {
            let Some(checks) = owner.extras.checks else { continue };
            (checks.checker.describe)(owner)
                .iter()
                .for_each(|(label, text)| self.note(label, text));
            if checks.list.iter().any(|check| matches!(check, Check::OneOf(_))) {
                self.choices.clear();
                (checks.checker.allowed)(owner).iter().for_each(|value| self.choice(value, ""));
            }
        }
        if keys::has_key(field) {
            self.key = site.path();
        }
        self.is_path =
            matches!(field.plain_type().kind(), Some(Kind::Path)) && field.form != Form::Map;
    }
}

/// Names the sections around a field, up to its command.
pub fn heading(site: &Site<'_>) -> String {
    fn write(site: &Site<'_>, sections: &mut String, kinds: &mut String) {
        if let (Some(parent), false) = (site.parent, matches!(site.step, Step::Command(_))) {
            write(parent, sections, kinds);
        }
        match site.step {
            Step::Field(field) if field.is_group() && field.names_itself() => {
                push(sections, &[if sections.is_empty() { " for " } else { " " }, field.name]);
            }
            Step::Variant(name) => push(kinds, &[", kind ", name]),
            _ => {}
        }
    }
    let (mut sections, mut kinds) = (String::new(), String::new());
    write(site, &mut sections, &mut kinds);
    format!("{OPTIONS}{sections}{kinds}")
}

fn needs_items(field: &Field<'_>) -> bool {
    field.is_collection()
        && field.checks().iter().any(|check| matches!(check, Check::Len(length) if length.min > 0))
}
