//! The one writer of each format. Reports, templates, written settings and edits all go through these.

pub mod comment;
pub mod dotenv;
pub mod json;
pub mod toml;
pub mod yaml;

use confshape_core::{text::mask, value::Datum};

/// The keys of a table, with their values.
pub type Entries = Vec<(String, Datum)>;

/// A value without the passwords of the URLs in it.
pub(crate) fn masked(datum: Datum) -> Datum {
    let text = |text: &str| mask::masked(text).into_owned();
    match datum {
        Datum::Text(plain) => Datum::Text(text(&plain)),
        Datum::List(items) => items.into_iter().map(masked).collect(),
        Datum::Map(entries) => {
            Datum::Map(entries.into_iter().map(|(key, item)| (text(&key), masked(item))).collect())
        }
        other => other,
    }
}

/// Whether a value takes lines of its own below its key: a table or a list of tables.
fn is_block(datum: &Datum) -> bool {
    match datum {
        Datum::Map(entries) => !entries.is_empty(),
        Datum::List(items) => is_tables(items),
        // In a template, a default stays on the one line that a user has to switch on.
        Datum::Commented(_, value) => {
            tables(value).flatten().any(|(_, inner)| matches!(inner, Datum::Commented(..)))
        }
        _ => false,
    }
}

pub(crate) fn is_tables(items: &[Datum]) -> bool {
    !items.is_empty() && items.iter().all(|item| matches!(item, Datum::Map(_)))
}

/// The table itself, or each one of a list.
fn tables(datum: &Datum) -> impl Iterator<Item = &Entries> {
    let items = if let Datum::List(items) = datum { items } else { std::slice::from_ref(datum) };
    items
        .iter()
        .filter_map(|item| if let Datum::Map(entries) = item { Some(entries) } else { None })
}

/// What stands above a key, and the key's value. A value that is left out has only the first.
fn split<'d>(key: &str, datum: &'d Datum) -> (String, Option<&'d Datum>) {
    match datum {
        Datum::LeftOut(reason) => (comment::left_out(key, reason), None),
        Datum::Commented(text, value) => (format!("\n{}", comment::lines(text)), Some(value)),
        _ => (String::new(), Some(datum)),
    }
}

/// Whether a key needs no quotes in TOML, nor in YAML unless it is one of its words.
fn is_bare(key: &str) -> bool {
    key.starts_with(|first: char| first.is_ascii_alphabetic())
        && key.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))
}

/// Values on one line, between commas.
fn joined<T>(items: &[T], each: impl Fn(&T) -> String) -> String {
    items.iter().map(each).collect::<Vec<_>>().join(", ")
}
