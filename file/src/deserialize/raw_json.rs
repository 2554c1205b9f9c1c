//! A tree as the text that serde_json's `RawValue` keeps.

use super::tree;
use confshape_core::{
    layer::{Node, Raw, Syntax},
    scalar::boolean,
};

/// The name under which `RawValue` asks for its text, and the key under which it expects it.
pub const TOKEN: &str = "$serde_json::private::RawValue";

pub fn of(node: &Node) -> String {
    match (&node.raw, node.syntax) {
        (Raw::List(items), _) => format!("[{}]", Vec::from_iter(items.iter().map(of)).join(",")),
        (Raw::Map(entries), _) => {
            let member = |(key, item): &(Node, Node)| {
                format!("{}:{}", string(key.text().unwrap_or_default()), of(item))
            };
            format!("{{{}}}", Vec::from_iter(entries.iter().map(member)).join(","))
        }
        (Raw::Text(text), Syntax::Bool) => (boolean::parse(text) == Ok(true)).to_string(),
        (Raw::Text(text), Syntax::Number | Syntax::Float) => {
            number(text).unwrap_or_else(|| string(text))
        }
        (Raw::Text(text), _) => string(text),
        _ => "null".to_owned(),
    }
}

/// A number that is JSON already keeps every digit.
fn number(text: &str) -> Option<String> {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    let exponent = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    if [whole, fraction, exponent].into_iter().all(is_digits)
        && (whole == "0" || !whole.starts_with('0'))
    {
        return Some(text.to_owned());
    }
    match tree::whole(text).filter(|_| !tree::looks_like_float(text)) {
        Some(integer) => Some(integer.to_string()),
        None => tree::finite(text).map(|float| format!("{float:?}")),
    }
}

fn string(text: &str) -> String {
    let mut quoted = String::from('"');
    for letter in text.chars() {
        match letter {
            '"' | '\\' | '\n' | '\r' | '\t' => quoted.extend(letter.escape_default()),
            '\0'..='\x1f' => quoted += &format!("\\u{:04x}", letter as u32),
            _ => quoted.push(letter),
        }
    }
    quoted + "\""
}
