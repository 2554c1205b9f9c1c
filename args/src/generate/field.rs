//! The entry of a field.

use super::{
    entry::{Detail, Entry, Kind, Label, Takes},
    notation,
};
use confshape_core::{
    shape::{
        self, DefaultValue, Extras, Field, Form, Hide, Role, ShownDefault, Site, Step, Visibility,
    },
    text::doc,
};

/// A field's entry, and that of `--NAME-file` if it is a secret that has both flags.
pub fn entries(
    site: &Site<'_>,
    field: &Field<'_>,
    detail: Detail,
) -> Option<(Entry, Option<Entry>)> {
    let (extras, hide) = (field.extras(), hidden_parts(site));
    let stem = if field.has_flag() || field.has_file_flag() { site.flag_stem() } else { None };
    let mut variable = site.variable();
    let mut entry = Entry::default();
    // The field that holds a `flags` enum describes the choice among them.
    let holder = site.parent.and_then(Site::field).filter(|_| site.is_in_flags_enum());
    let described = holder.filter(|holder| has_text(holder)).unwrap_or(field);
    match (field.role, &stem) {
        (Role::Unknown | Role::Rest, _) => return None,
        (Role::Positional | Role::Trailing, _) => {
            (entry.kind, entry.value) = (Kind::Operand, notation::operand(field));
        }
        (_, Some(stem)) if field.has_flag() => {
            (entry.short, entry.value) = (field.short, notation::after_flag(field));
            if !extras.no_long {
                entry.name = ["--", stem].concat();
            }
            entry.takes = match field.form {
                Form::Switch | Form::Count => Takes::Nothing,
                _ if extras.implicit.is_some() => Takes::Attached,
                _ if field.is_some_none_alone() => Takes::Words(0),
                _ => Takes::Words(extras.arity.map_or(1, |arity| arity.min)),
            };
        }
        (_, Some(stem)) => entry = by_file(stem, ""),
        _ => match variable.take() {
            Some(variable) => entry.value = variable,
            None if holder.is_some() => entry.value = alternatives(site.parent?)?,
            None if site.has_key() => entry.value = site.path() + " (config file)",
            None => return None,
        },
    }
    entry.is_path |=
        matches!(field.plain_type().kind(), Some(shape::Kind::Path)) && field.form != Form::Map;
    let Extras { help, long_help, .. } = *described.extras();
    entry.doc = detail.doc(described.doc_or_inherited(), help, long_help);
    if let Some(why) = site.deprecation() {
        entry.note(Label::Deprecated, why.to_owned());
    }
    if let Some(name) = variable.filter(|_| !hide.env) {
        let names = if field.secret { format!("{name}, {name}_FILE") } else { name };
        entry.note(Label::Variable, names);
    }
    for name in shape::entry_variables(site, field).iter().filter(|_| !hide.env) {
        entry.note_item(Label::Variable, name);
    }
    let is_on = note_value(&mut entry, site, field, hide, detail);
    let own_stem = stem.filter(|_| field.has_flag());
    if let Some(stem) = &own_stem {
        for alias in extras.aliases.iter().filter(|alias| alias.visibility == Visibility::Listed) {
            if let Some(stem) = site.flag_stem_as(alias.name) {
                entry.note_item(Label::Alias, &["--", &stem].concat());
            }
        }
        let is_worth_undoing = field.form == Form::Switch && (is_on || field.ty.is_optional());
        if is_worth_undoing && extras.implicit.is_none() && !extras.no_long {
            entry.note(Label::Off, ["--no-", stem].concat());
        }
    }
    if !hide.choices && (holder.is_none() || site.variable().is_some()) {
        note_choices(&mut entry, field, detail);
    }
    if needs_restart(site) {
        entry.note(Label::Restart, String::new());
    }
    if detail == Detail::Reference && site.has_key() {
        entry.note(Label::Key, site.path());
    }
    let twin = own_stem.filter(|_| field.secret).map(|stem| {
        by_file(&stem, &format!("Read {} from a file", site.flag().unwrap_or_default()))
    });
    Some((entry, twin))
}

/// `--latest|--tag`, for a `flags` enum that has no variable, if there is anything to say of the whole.
fn alternatives(holder: &Site<'_>) -> Option<String> {
    holder
        .field()
        .filter(|field| has_text(field) || !matches!(field.default, DefaultValue::None))?;
    let mut flags = Vec::new();
    holder.each_variant_flag(&mut |flag, _| flags.push(flag));
    Some(flags.join("|")).filter(|flags| !flags.is_empty())
}

fn has_text(field: &Field<'_>) -> bool {
    !field.doc.is_empty() || field.extras().help.is_some() || field.extras().long_help.is_some()
}

/// What the field and the sections around it hide.
pub fn hidden_parts(site: &Site<'_>) -> Hide {
    let around = match (site.step, site.parent) {
        (Step::Command(_), _) | (_, None) => Hide::NOTHING,
        (_, Some(parent)) => hidden_parts(parent),
    };
    let Step::Field(field) = site.step else { return around };
    let own = field.extras().hide;
    Hide {
        default: own.default || around.default,
        choices: own.choices || around.choices,
        env: own.env || around.env,
        brief: own.brief || around.brief,
    }
}

fn needs_restart(site: &Site<'_>) -> bool {
    matches!(site.step, Step::Field(field) if field.extras().restart)
        || site.parent.is_some_and(needs_restart)
}

fn by_file(stem: &str, doc: &str) -> Entry {
    Entry {
        value: " <FILE>".to_owned(),
        takes: Takes::Words(1),
        is_path: true,
        ..Entry::new(Kind::Option, &["--", stem, "-file"].concat(), doc)
    }
}

/// Notes what the value is and may be. Returns whether its default is `true`.
fn note_value(
    entry: &mut Entry,
    site: &Site<'_>,
    field: &Field<'_>,
    hide: Hide,
    detail: Detail,
) -> bool {
    let extras = field.extras();
    // To someone who only sees `--no-cache`, "default: true" would say that the cache is off.
    let is_only_a_flag = field.form == Form::Switch
        && extras.implicit.is_some()
        && entry.notes.is_empty()
        && detail != Detail::Reference;
    let default = ShownDefault::at(field, site).and_then(|default| default.text());
    let is_on = default.as_deref() == Some("true");
    match default {
        None if entry.kind != Kind::Operand && is_required(site, field) => {
            entry.note(Label::Required, String::new());
        }
        _ if hide.default || is_only_a_flag => {}
        Some(text) if !text.is_empty() || field.ty.is_leaf() => {
            entry.note(Label::Default, visible(text))
        }
        _ => {}
    }
    if let Some(implicit) = extras.implicit.filter(|_| !field.secret && !is_only_a_flag)
        && !implicit.is_empty()
    {
        entry.note(Label::Alone, visible(implicit.to_owned()));
    }
    if let Some(unit) = extras.unit {
        entry.note(Label::Unit, unit.to_owned());
    }
    if let Some(words) = notation::takes(field) {
        entry.note(Label::Takes, words);
    }
    if field.is_collection() && entry.takes != Takes::Nothing {
        entry.note(Label::Repeatable, String::new());
    }
    field.describe_checks(&mut |name, text| entry.note(Label::Check(name), text.to_owned()));
    is_on
}

fn is_required(site: &Site<'_>, field: &Field<'_>) -> bool {
    site.is_required() || (field.needs_items() && site.parent.is_none_or(Site::is_required))
}

fn note_choices(entry: &mut Entry, field: &Field<'_>, detail: Detail) {
    if let Some(allowed) = field.allowed() {
        return allowed.iter().for_each(|value| entry.note_item(Label::Choices, value));
    }
    if field.form == Form::Value && matches!(field.ty.kind(), Some(shape::Kind::Bool)) {
        return entry.note(Label::Choices, "true, false".to_owned());
    }
    let listed = || field.ty.choices().iter().filter(|choice| !choice.hidden);
    for choice in listed() {
        let mark = if choice.deprecated.is_some() { " (deprecated)" } else { "" };
        entry.note_item(Label::Choices, &[choice.name, mark].concat());
    }
    if listed().any(|choice| !choice.doc.is_empty()) {
        entry.doc.has_details = true;
        if detail != Detail::Brief {
            let described = listed().map(|choice| {
                let mut summary = doc::summary(choice.doc).replace('\n', " ");
                if let Some(deprecated) = choice.deprecated {
                    summary = format!("{summary} [deprecated: {}]", deprecated.why);
                }
                (choice.name.to_owned(), summary.trim_start().to_owned())
            });
            entry.choices = described.collect();
        }
    }
}

/// Quotes a value that is empty, or whose outer blanks would go unseen.
fn visible(value: String) -> String {
    let is_clear = !value.is_empty() && value.trim_ascii().len() == value.len();
    if is_clear { value } else { ["\"", &value, "\""].concat() }
}
