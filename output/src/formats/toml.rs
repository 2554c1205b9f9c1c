//! TOML.

use super::{Entries, is_bare, is_block, joined, json, split, tables};
use confshape_core::value::Datum;

pub fn document(entries: &Entries) -> String {
    let mut out = String::new();
    table(&mut out, entries, "");
    out.trim_start().to_owned()
}

pub fn key(name: &str) -> String {
    if is_bare(name) { name.to_owned() } else { json::string(name) }
}

/// On one line.
pub fn value(datum: &Datum) -> String {
    match datum {
        Datum::List(items) => format!("[{}]", joined(items, value)),
        Datum::Map(entries) if !entries.is_empty() => {
            format!("{{ {} }}", joined(entries, |(name, item)| key(name) + " = " + &value(item)))
        }
        _ => json::value(datum),
    }
}

/// Values come first, since a header ends the table above it.
fn table(out: &mut String, entries: &Entries, path: &str) {
    for (name, datum) in entries.iter().filter(|(_, datum)| !is_block(datum)) {
        let (above, datum) = split(name, datum);
        *out += &above;
        out.extend(datum.map(|datum| format!("{} = {}\n", key(name), value(datum))));
    }
    for (name, datum) in entries.iter().filter(|(_, datum)| is_block(datum)) {
        let (above, Some(datum)) = split(name, datum) else { continue };
        let path = format!("{path}{}", key(name));
        let lead = if above.is_empty() { "\n" } else { &above };
        for inner in tables(datum) {
            if matches!(datum, Datum::List(_)) {
                *out += &format!("{lead}[[{path}]]\n");
            } else if !above.is_empty() || !inner.iter().all(|(_, datum)| is_block(datum)) {
                *out += &format!("{lead}[{path}]\n");
            }
            table(out, inner, &format!("{path}."));
        }
    }
}
