//! Writing data as JSON. Reports need it in programs that read no JSON.

use confshape_core::text::{echo, width::pad};
use confshape_core::value::Datum;

pub trait Json {
    /// On one line.
    fn to_json(&self) -> String;
    /// Indented, with a final line end.
    fn to_pretty_json(&self) -> String;
    fn write_json(&self, out: &mut String, depth: Option<usize>);
}

impl Json for Datum {
    fn to_json(&self) -> String {
        let mut out = String::new();
        self.write_json(&mut out, None);
        out
    }

    fn to_pretty_json(&self) -> String {
        let mut out = String::new();
        self.write_json(&mut out, Some(0));
        out + "\n"
    }

    fn write_json(&self, out: &mut String, mut depth: Option<usize>) {
        let (open, close, items, pairs) = match self {
            Datum::Null | Datum::Opaque => return out.push_str("null"),
            Datum::Bool(value) => return out.push_str(&value.to_string()),
            Datum::Number(number) if matches!(number.as_bytes(), [.., b'0'..=b'9']) => {
                return out.push_str(number);
            }
            Datum::Number(text) | Datum::Text(text) => return out.push_str(&string(text)),
            Datum::List(items) => ("[", "]", &items[..], &[][..]),
            Datum::Map(pairs) => ("{", "}", &[][..], &pairs[..]),
        };
        if pairs.is_empty()
            && items.iter().all(|item| !matches!(item, Datum::List(_) | Datum::Map(_)))
        {
            depth = None;
        }
        let inner = depth.map(|depth| depth + 1);
        out.push_str(open);
        for at in 0..items.len() + pairs.len() {
            if at > 0 {
                out.push_str(if depth.is_some() { "," } else { ", " });
            }
            new_line(out, inner);
            if let Some((key, _)) = pairs.get(at) {
                *out += &(string(key) + ": ");
            }
            items.get(at).unwrap_or_else(|| &pairs[at].1).write_json(out, inner);
        }
        new_line(out, depth);
        out.push_str(close);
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

fn new_line(out: &mut String, depth: Option<usize>) {
    if let Some(depth) = depth {
        out.push('\n');
        pad(out, 2 * depth);
    }
}
