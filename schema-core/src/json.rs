//! Writing data as JSON. Reports need it in programs that read no JSON.

use crate::{
    append,
    datum::Datum,
    text::{
        compose::{push, when},
        echo,
        width::pad,
    },
};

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

    fn write_json(&self, out: &mut String, mut depth: Option<usize>) {
        let (open, close, items, pairs) = match self {
            Datum::Null | Datum::Opaque => return push(out, &["null"]),
            Datum::Bool(value) => return push(out, &[if *value { "true" } else { "false" }]),
            Datum::Number(number) if matches!(number.as_bytes(), [.., b'0'..=b'9']) => {
                return push(out, &[number]);
            }
            Datum::Number(text) | Datum::Text(text) => return push(out, &[&string(text)]),
            Datum::List(items) => ("[", "]", &items[..], &[][..]),
            Datum::Map(pairs) => ("{", "}", &[][..], &pairs[..]),
        };
        if pairs.is_empty()
            && items.iter().all(|item| !matches!(item, Datum::List(_) | Datum::Map(_)))
        {
            depth = None;
        }
        let inner = depth.map(|depth| depth + 1);
        push(out, &[open]);
        for at in 0..items.len() + pairs.len() {
            push(out, &[when(at > 0, if depth.is_some() { "," } else { ", " })]);
            new_line(out, inner);
            if let Some((key, _)) = pairs.get(at) {
                push(out, &[&string(key), ": "]);
            }
            items.get(at).unwrap_or_else(|| &pairs[at].1).write_json(out, inner);
        }
        new_line(out, depth);
        push(out, &[close]);
    }
}

/// A string literal that JSON, TOML and YAML all read alike.
pub fn string(text: &str) -> String {
    let mut out = String::from('"');
    for letter in text.chars() {
        match letter {
            '"' | '\\' => append!(out, "\\{letter}"),
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            _ if echo::is_unprintable(letter) => append!(out, "\\u{:04x}", u32::from(letter)),
            _ => out.push(letter),
        }
    }
    out + "\""
}

fn new_line(out: &mut String, depth: Option<usize>) {
    if let Some(depth) = depth {
        push(out, &["\n"]);
        pad(out, 2 * depth);
    }
}
