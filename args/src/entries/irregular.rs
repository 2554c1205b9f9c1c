//! The entries of a program that has more than plain fields: sections, operands, secrets and the like.

use super::{Entry, Label, Takes};
use crate::page::{ARGUMENTS, OPTIONS, Page};
use confshape_core::{
    shape::{Check, Field, Form, Role, Site, Standing, Step},
    text::{
        compose::{add_word, concat, joined, push, when},
        doc,
    },
};

/// Adds a field's entry. A secret that has both flags gets two, and a section gets a group.
pub fn describe<'p>(page: &'p mut Page, site: &Site<'_>, field: &Field<'_>) -> Option<&'p Entry> {
    let heading = heading(site);
    if field.is_group() && field.names_itself() {
        page.group(&heading).doc = doc::summary(field.doc_or_inherited());
    }
    let is_operand = matches!(field.role, Role::Positional | Role::Trailing);
    let stem = if field.has_flag() || field.has_file_flag() { site.flag_stem() } else { None };
    let variable = site.variable();
    let has_name = is_operand || stem.is_some() || variable.is_some() || field.has_key();
    if field.is_group() || matches!(field.role, Role::Unknown | Role::Rest) || !has_name {
        return None;
    }
    let group = page.group(if is_operand { ARGUMENTS } else { &heading });
    let at = group.entries.len();
    let entry = group.add(field.doc_or_inherited());
    entry.is_word = is_operand;
    match &variable {
        Some(_) if !is_operand && stem.is_none() => {}
        Some(name) if field.secret => {
            entry.note(Label::Variable, &concat(&[name, ", ", name, "_FILE"]))
        }
        Some(name) => entry.note(Label::Variable, name),
        None => {}
    }
    let is_negatable = entry.describe(site, field) && field.has_flag();
    match (&stem, &variable) {
        _ if is_operand => as_operand(entry, site, field),
        (Some(stem), _) if field.has_flag() => by_flag(entry, stem, site, field),
        (Some(stem), _) => by_file(entry, stem),
        (None, Some(variable)) => push(&mut entry.value, &[variable]),
        (None, None) => push(&mut entry.value, &[&site.path(), " (config file)"]),
    }
    let stem = stem.unwrap_or_default();
    entry.finish(site, field, when(is_negatable, &stem));
    if field.secret && field.has_flag() && !stem.is_empty() {
        by_file(group.add(&concat(&["Read --", &stem, " from a file"])), &stem);
    }
    group.entries.get(at)
}

fn as_operand(entry: &mut Entry, site: &Site<'_>, field: &Field<'_>) {
    let needs_items = field.is_collection()
        && field.checks().iter().any(|check| matches!(check, Check::Len(length) if length.min > 0));
    let is_needed = field.is_required() || field.role == Role::Trailing || needs_items;
    let (open, close) = if is_needed { ("<", ">") } else { ("[", "]") };
    let count = if field.extras().delimiter.is_none() { field.ty.fixed_len() } else { None };
    for at in 0..count.unwrap_or(1) {
        push(
            &mut entry.value,
            &[
                when(at > 0, " "),
                open,
                &site.value_name(),
                close,
                when(field.is_collection(), "..."),
            ],
        );
    }
}

fn by_file(entry: &mut Entry, stem: &str) {
    add_word(&mut entry.names, &["--", stem, "-file"]);
    push(&mut entry.value, &[" <FILE>"]);
    (entry.takes, entry.is_path) = (Takes::Words(1), true);
    entry.choices.clear();
    entry.choice_docs.clear();
}

fn by_flag(entry: &mut Entry, stem: &str, site: &Site<'_>, field: &Field<'_>) {
    entry.short = field.short;
    add_word(&mut entry.names, &["--", stem]);
    for alias in field.extras().aliases {
        if alias.standing == Standing::Listed {
            add_word(
                &mut entry.names,
                &["--", &site.flag_stem_as(alias.name, false).unwrap_or_default()],
            );
        }
    }
    note_aliases(entry);
    let name = site.value_name();
    let name = if field.form == Form::Map && field.extras().value_name.is_none() {
        "KEY=VALUE"
    } else {
        &name
    };
    match field.form {
        Form::Switch | Form::Count => {}
        _ if field.extras().implicit.is_some() => {
            push(&mut entry.value, &["[=<", name, ">]"]);
            entry.takes = Takes::Attached;
        }
        _ => {
            let arity = field.extras().arity.map_or(1, |arity| arity.min);
            for _ in 0..arity {
                push(&mut entry.value, &[" <", name, ">"]);
            }
            entry.takes = Takes::Words(arity);
        }
    }
    let repeats =
        field.form == Form::Count || (field.is_collection() && entry.takes != Takes::Attached);
    push(&mut entry.value, &[when(repeats, "...")]);
}

pub fn note_aliases(entry: &mut Entry) {
    if let [_, aliases @ ..] = &entry.names[..]
        && !aliases.is_empty()
    {
        entry.note(Label::Alias, &joined(aliases, ", "));
    }
}

/// Names the sections around a field, up to its command.
fn heading(site: &Site<'_>) -> String {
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
    concat(&[OPTIONS, &sections, &kinds])
}
