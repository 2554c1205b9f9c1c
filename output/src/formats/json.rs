//! JSON. Reports need it in programs that read no JSON.

use super::joined;
use confshape_core::{text::echo, value::Datum};

/// Indented, with a final line end.
pub fn document(datum: &Datum) -> String {
    indented(datum, "\n") + "\n"
}

/// On one line.
pub fn value(datum: &Datum) -> String {
    match datum {
        Datum::Null | Datum::LeftOut(_) => "null".to_owned(),
        Datum::Bool(truth) => truth.to_string(),
        Datum::Number(number) if is_finite(number) => number.clone(),
        Datum::Number(text) | Datum::Text(text) => string(text),
        Datum::List(items) => format!("[{}]", joined(items, value)),
        Datum::Map(entries) => {
            format!("{{{}}}", joined(entries, |(key, item)| string(key) + ": " + &value(item)))
        }
        Datum::Commented(_, inner) => value(inner),
    }
}

/// A string literal that JSON, TOML and YAML all read alike.
pub fn string(text: &str) -> String {
    let mut out = String::from('"');
    for letter in text.chars() {
        match letter {
            '"' | '\\' => out.extend(['\\', letter]),
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            // YAML refuses the last two.
            _ if echo::is_unprintable(letter) || matches!(letter, '\u{fffe}' | '\u{ffff}') => {
                out += &format!("\\u{:04x}", u32::from(letter))
            }
            _ => out.push(letter),
        }
    }
    out + "\""
}

pub(super) fn is_finite(number: &str) -> bool {
    number.ends_with(|last: char| last.is_ascii_digit())
}

/// `margin` is a line end and the indent of the line that the value starts on.
fn indented(datum: &Datum, margin: &str) -> String {
    let inner = format!("{margin}  ");
    let is_nested = |item: &Datum| matches!(item, Datum::List(_) | Datum::Map(_));
    let entry = |(key, item): &(String, Datum)| string(key) + ": " + &indented(item, &inner);
    let (open, lines, close): (_, Vec<_>, _) = match datum {
        Datum::Map(entries) if !entries.is_empty() => {
            ('{', entries.iter().map(entry).collect(), '}')
        }
        Datum::List(items) if items.iter().any(is_nested) => {
            ('[', items.iter().map(|item| indented(item, &inner)).collect(), ']')
        }
        _ => return value(datum),
    };
    format!("{open}{inner}{}{margin}{close}", lines.join(&format!(",{inner}")))
}
