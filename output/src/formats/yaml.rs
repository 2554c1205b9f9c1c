//! YAML that reads the same in 1.1, which PyYAML and Ansible follow, as in 1.2.

use super::{Entries, is_bare, is_block, joined, json, split, tables};
use confshape_core::value::Datum;

/// Without quotes, one of the two versions takes these for a boolean or a null.
const WORDS: [&str; 9] = ["y", "n", "yes", "no", "on", "off", "true", "false", "null"];

pub fn document(entries: &Entries) -> String {
    table(entries, "").trim_start().to_owned()
}

pub fn key(name: &str) -> String {
    let is_word = WORDS.iter().any(|word| word.eq_ignore_ascii_case(name));
    if is_bare(name) && !is_word { name.to_owned() } else { json::string(name) }
}

/// On one line.
pub fn value(datum: &Datum) -> String {
    match datum {
        Datum::Number(text) if json::is_finite(text) => number(text),
        Datum::List(items) => format!("[{}]", joined(items, value)),
        Datum::Map(entries) => {
            let entry = |(name, item): &(String, Datum)| json::string(name) + ": " + &value(item);
            format!("{{{}}}", joined(entries, entry))
        }
        _ => json::value(datum),
    }
}

/// YAML 1.1 takes `1e-5` and `1.0e5` for texts: its floats have a point, and a sign in the exponent.
fn number(text: &str) -> String {
    let Some((digits, exponent)) = text.split_once('e') else { return text.to_owned() };
    let point = if digits.contains('.') { "" } else { ".0" };
    let sign = if exponent.starts_with(['-', '+']) { "" } else { "+" };
    format!("{digits}{point}e{sign}{exponent}")
}

fn table(entries: &Entries, indent: &str) -> String {
    // With nothing after it, a key would be a null.
    let braces = |entries: &Entries| {
        if entries.iter().all(|(_, datum)| matches!(datum, Datum::LeftOut(_))) { " {}" } else { "" }
    };
    let mut out = String::new();
    for (name, whole) in entries {
        let (above, datum) = split(name, whole);
        for line in above.lines() {
            out.extend([if line.is_empty() { "" } else { indent }, line, "\n"]);
        }
        let Some(datum) = datum else { continue };
        out += &format!("{indent}{}:", key(name));
        match datum {
            _ if !is_block(whole) => out += &format!(" {}\n", value(datum)),
            Datum::Map(inner) => {
                out += &format!("{}\n{}", braces(inner), table(inner, &format!("{indent}  ")))
            }
            _ => {
                out.push('\n');
                let deeper = format!("{indent}    ");
                for inner in tables(datum) {
                    let lines = table(inner, &deeper);
                    out += &match lines.strip_prefix(&deeper).filter(|rest| !rest.starts_with('#'))
                    {
                        Some(rest) => format!("{indent}  - {rest}"),
                        None => format!("{indent}  -{}\n{lines}", braces(inner)),
                    };
                }
            }
        }
    }
    out
}
