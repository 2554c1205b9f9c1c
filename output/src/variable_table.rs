//! The variables as a Markdown table, for a README.

use crate::{
    defaults,
    formats::{self, dotenv},
    manifest::describe,
    markdown::{code, escape, with_code},
};
use confshape_core::{
    shape::{self, Field, Program, Site, Space},
    text::doc,
};
use std::collections::HashSet;

pub fn table(program: &Program<'_>) -> String {
    let mut out = String::from("| Variable | Type | Default | Description |\n|---|---|---|---|\n");
    let mut seen = HashSet::new();
    let mut add = |site: &Site<'_>, field: &Field<'_>| {
        let mut names = Vec::from_iter(site.variable());
        if field.role != shape::Role::Rest {
            names.extend(
                site.at_entry_value(field.ty, &mut |entry| entry.variable_stem()).flatten(),
            );
        }
        if names.first().is_some_and(|first| !site.is_unlisted() && seen.insert(first.clone())) {
            out += &row(&names, site, field);
        }
    };
    let root = Site::root(program);
    shape::walk_all(&program.record, &root, &mut add);
    shape::walk_commands(&program.record, &root, &mut |site, command| {
        shape::walk_all(&command.record, site, &mut add);
    });
    if let Some(name) = program.profile_env.filter(|name| !seen.contains(*name)) {
        out += &format!("| {} | text |  | The profile. |\n", code(name));
    }
    out
}

fn row(names: &[String], site: &Site<'_>, field: &Field<'_>) -> String {
    let mut names = names.to_vec();
    names.extend(field.secret.then(|| names[0].clone() + Space::Variable.file_ending()));
    let names = Vec::from_iter(names.iter().map(|name| code(name)));

    let choices = Vec::from_iter(field.choices().iter().map(|choice| code(choice))).join(", ");
    let ty = match describe::setting(site, field).ty {
        _ if !choices.is_empty() && field.ty.is_leaf() => choices,
        _ if !choices.is_empty() && field.ty.is_flat() => format!("list of {choices}"),
        ty => escape(&ty.to_string()),
    };
    let ty = if field.secret { format!("secret {ty}") } else { ty };

    let default =
        defaults::at(field, site).and_then(|it| dotenv::text(&formats::masked(it), field));
    let default = match default {
        Some(text) if !text.is_empty() => code(&text),
        None if site.is_required() => {
            site.kind().map_or("required".to_owned(), |kind| format!("required for {}", code(kind)))
        }
        _ => String::new(),
    };
    // A field with no name of its own stands for the enum that holds it.
    let documented =
        site.parent.and_then(Site::field).filter(|_| field.doc.is_empty() && field.name.is_empty());
    let doc = doc::plain(documented.unwrap_or(field).doc);
    let summary = Vec::from_iter(doc::first_paragraph(&doc).split_whitespace()).join(" ");

    let summary = match site.deprecation() {
        Some(why) => {
            format!("Deprecated: {}. {summary}", why.trim_end_matches('.')).trim_end().to_owned()
        }
        None => summary,
    };

    // A bar ends a cell even inside code, unless it is escaped.
    let cell = |text: String| text.replace("\\|", "|").replace('|', "\\|");
    let cells = [names.join(", "), ty, default, with_code(&summary)].map(cell);
    format!("| {} |\n", cells.join(" | "))
}
