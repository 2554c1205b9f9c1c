//! Values in variables and .env files.

use crate::json::Json;
use confshape_core::{
    shape::{Field, Form},
    value::Datum,
};

/// The text of a field's variable. `None` if the field takes no brackets, and the value needs them.
pub fn text(datum: &Datum, field: &Field<'_>) -> Option<String> {
    match datum {
        _ if field.extras().decode.is_some() => Some(datum.to_json()),
        _ if survives_splitting(datum, field) => Some(datum.to_text(field.delimiter())),
        _ => (!field.extras().no_split).then(|| datum.to_json()),
    }
}

/// A text on one line of a .env file.
pub fn quoted(text: &str) -> String {
    if text.chars().all(|letter| {
        letter.is_alphanumeric()
            || matches!(letter, '_' | '-' | '.' | ',' | ':' | '/' | '@' | '=' | '+')
    }) {
        return text.to_owned();
    }
    if !text.as_bytes().iter().any(|byte| matches!(byte, b'\'' | b'\n' | b'\r')) {
        return format!("'{text}'");
    }
    let (mut out, rest) = match text.as_bytes() {
        // An escape here would open a Windows path.
        [b'A'..=b'Z' | b'a'..=b'z', b':', b'\n' | b'\r' | b'"' | b'$', ..] => {
            (format!("'{}'\"", &text[..2]), &text[2..])
        }
        _ => (String::from('"'), text),
    };
    for letter in rest.chars() {
        match letter {
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '"' | '\\' | '$' => out.extend(['\\', letter]),
            _ => out.push(letter),
        }
    }
    out + "\""
}

fn survives_splitting(datum: &Datum, field: &Field<'_>) -> bool {
    let fits = |text: &str| {
        !text.is_empty()
            && text.trim_ascii() == text
            && !text.contains(field.delimiter())
            && !text.starts_with(['[', '{'])
            && !text.ends_with('\\')
    };
    let is_plain = |item: &Datum| {
        matches!(item, Datum::Bool(_) | Datum::Number(_) | Datum::Text(_))
            && fits(&item.to_text(','))
    };
    match datum {
        _ if field.form == Form::Groups => false,
        Datum::List(items) => items.iter().all(is_plain),
        Datum::Map(pairs) => {
            pairs.iter().all(|(key, item)| fits(key) && !key.contains('=') && is_plain(item))
        }
        _ => true,
    }
}
