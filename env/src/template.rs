//! A .env template.

use confshape_core::{
    datum::Datum,
    remarks,
    shape::{self, Field, Form, Program, Record, Site},
};
use std::fmt::Write;

/// Every variable with its doc and its default, commented out so that the file sets nothing.
pub fn dotenv(program: &Program<'_>) -> String {
    let (mut out, root) = (String::new(), Site::root(program));
    let mut seen = std::collections::HashSet::new();
    let mut record = |record: &Record<'_>, site: &Site<'_>| {
        shape::walk(record, site, &mut |site, field| {
            if let Some(name) =
                site.variable().filter(|name| !site.is_hidden() && seen.insert(name.clone()))
            {
                variable(&mut out, &name, site, field);
            }
        });
    };
    record(&program.record, &root);
    shape::walk_commands(&program.record, &root, &mut |site, command| {
        if !command.choice.hidden {
            record(&command.record, site);
        }
    });
    out
}

fn variable(out: &mut String, name: &str, site: &Site<'_>, field: &Field<'_>) {
    out.push_str(if out.is_empty() { "" } else { "\n" });
    remarks::write(out, site, field, "");
    let text = match Datum::template_default(field, site) {
        Some(datum) if field.extras.decode.is_some() => datum.to_json(),
        Some(datum) if reads_back(&datum, field) => datum.to_text(field.delimiter()),
        _ => String::new(),
    };
    _ = writeln!(out, "# {name}={}", quote(&text));
    if field.secret {
        _ = writeln!(out, "# {name}_FILE=");
    }
}

/// Whether a collection's default survives being joined and split. If not, the variable is left empty.
fn reads_back(datum: &Datum, field: &Field<'_>) -> bool {
    let fits = |text: &str| {
        !text.is_empty() && text.trim_ascii() == text && !text.contains(field.delimiter())
    };
    match datum {
        _ if field.form == Form::Groups => false,
        Datum::List(items) => items.iter().all(|item| fits(&item.to_text(','))),
        Datum::Map(pairs) => pairs
            .iter()
            .all(|(key, item)| fits(key) && !key.contains('=') && fits(&item.to_text(','))),
        _ => true,
    }
}

/// A value on one line that reads back the same.
fn quote(text: &str) -> String {
    if text.chars().all(|letter| letter.is_alphanumeric() || "_-.,:/@=+".contains(letter)) {
        return text.to_owned();
    }
    if !text.contains(['\'', '\n', '\r']) {
        return format!("'{text}'");
    }
    let mut out = String::from('"');
    for letter in text.chars() {
        match letter {
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '"' | '\\' | '$' => out.extend(['\\', letter]),
            _ => out.push(letter),
        }
    }
    out + "\""
}
