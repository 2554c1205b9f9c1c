//! A .env template.

use confshape_core::{
    report::{Datum, remarks},
    shape::{self, Field, Form, Program, Site},
};
use std::collections::HashSet;

/// Every variable with its doc and its default, commented out so that the file sets nothing.
pub fn dotenv(program: &Program<'_>) -> String {
    let (mut out, mut seen) = (String::new(), HashSet::new());
    shape::walk_program(program, &mut |site, field| {
        if let Some(name) = site.variable()
            && !site.is_unlisted()
            && seen.insert(name.clone())
        {
            variable(&mut out, &name, site, field);
        }
    });
    if let Some(name) = program.profile_env
        && !seen.contains(name)
    {
        out.push_str(if out.is_empty() { "" } else { "\n" });
        out += &format!("## The profile, which adds .env.<profile>.defaults.\n# {name}=\n");
    }
    out
}

fn variable(out: &mut String, name: &str, site: &Site<'_>, field: &Field<'_>) {
    out.push_str(if out.is_empty() { "" } else { "\n" });
    remarks::write(out, site, field);
    let text = match Datum::template_default(field, site) {
        Some(datum) if field.extras().decode.is_some() => datum.to_json(),
        Some(datum) if reads_back(&datum, field) => datum.to_text(field.delimiter()),
        Some(datum) if !field.extras().no_split => datum.to_json(),
        _ => String::new(),
    };
    *out += &format!("# {name}={}\n", quote(&text));
    if field.secret {
        *out += &format!("# {name}_FILE=\n");
    }
}

/// Whether a collection's default survives being joined and split.  If not, it is written in brackets.
fn reads_back(datum: &Datum, field: &Field<'_>) -> bool {
    let fits = |text: &str| {
        !text.is_empty()
            && text.trim_ascii() == text
            && !text.contains(field.delimiter())
            && !text.starts_with(['[', '{'])
            && !text.ends_with('\\')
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
    if text.chars().all(|letter| {
        letter.is_alphanumeric()
            || matches!(letter, '_' | '-' | '.' | ',' | ':' | '/' | '@' | '=' | '+')
    }) {
        return text.to_owned();
    }
    if !text.as_bytes().iter().any(|byte| matches!(byte, b'\'' | b'\n' | b'\r')) {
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
