//! Writing data as JSON. Reports need it in programs that read no JSON.

use crate::{datum::Datum, text::echo};
use std::fmt::Write;

impl Datum {
    /// On one line.
    pub fn to_json(&self) -> String {
        let mut out = String::new();
        self.write_json(&mut out, None);
        out
    }

    /// Indented, with a final line end.
    pub fn to_pretty_json(&self) -> String {
        let mut out = String::new();
        self.write_json(&mut out, Some(0));
        out + "\n"
    }

    pub fn text(text: impl Into<String>) -> Datum {
        Datum::Text(text.into())
    }

    pub fn object<'k>(members: impl IntoIterator<Item = (&'k str, Datum)>) -> Datum {
        Datum::Map(members.into_iter().map(|(key, datum)| (key.to_owned(), datum)).collect())
    }

    fn write_json(&self, out: &mut String, depth: Option<usize>) {
        let (brackets, members): (_, Vec<_>) = match self {
            Datum::Null | Datum::Opaque => return out.push_str("null"),
            Datum::Bool(value) => return out.push_str(if *value { "true" } else { "false" }),
            Datum::Number(number) if !number.ends_with("inf") => return out.push_str(number),
            Datum::Number(text) | Datum::Text(text) => return out.push_str(&string(text)),
            Datum::List(items) => (['[', ']'], items.iter().map(|item| (None, item)).collect()),
            Datum::Map(pairs) => {
                (['{', '}'], pairs.iter().map(|(key, item)| (Some(key), item)).collect())
            }
        };
        let is_flat = members
            .iter()
            .all(|(key, item)| key.is_none() && !matches!(item, Datum::List(_) | Datum::Map(_)));
        let depth = depth.filter(|_| !is_flat);
        let new_line = |out: &mut String, depth: usize| _ = write!(out, "\n{}", "  ".repeat(depth));
        out.push(brackets[0]);
        for (at, (key, item)) in members.into_iter().enumerate() {
            out.push_str(if at == 0 {
                ""
            } else if depth.is_some() {
                ","
            } else {
                ", "
            });
            depth.into_iter().for_each(|depth| new_line(out, depth + 1));
            key.into_iter().for_each(|key| _ = write!(out, "{}: ", string(key)));
            item.write_json(out, depth.map(|depth| depth + 1));
        }
        depth.into_iter().for_each(|depth| new_line(out, depth));
        out.push(brackets[1]);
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
            _ if echo::is_unprintable(letter) => _ = write!(out, "\\u{:04x}", u32::from(letter)),
            _ => out.push(letter),
        }
    }
    out + "\""
}
