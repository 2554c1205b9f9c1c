//! Values in variables and .env files.

use super::json;
use confshape_core::{
    shape::{Field, Form},
    value::Datum,
};

/// The text of a field's variable. `None` if the field takes no brackets, and the value needs them.
pub fn text(datum: &Datum, field: &Field<'_>) -> Option<String> {
    match datum {
        _ if field.extras().decode.is_some() => Some(json::value(datum)),
        _ if survives_splitting(datum, field) => Some(datum.to_text(field.delimiter())),
        _ => (!field.extras().no_split).then(|| json::value(datum)),
    }
}

/// A line of a .env file. It never runs code in sh, and reads the same there and in Compose if any spelling does.
pub fn assignment(name: &str, text: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "_-.,:/@=+".contains(letter);
    // To Compose, a backslash escapes the closing quote.
    let backslashes = text.len() - text.trim_end_matches('\\').len();
    // In double quotes, the escape after such a start would open a Windows path.
    let starts_as_drive = matches!(text.as_bytes(), [_, b':', b'\r' | b'"' | b'$', ..]);

    let value = if text.chars().all(is_plain) {
        text.to_owned()
    } else if !text.contains(['\'', '\r']) && backslashes.is_multiple_of(2) {
        format!("'{text}'")
    } else if !text.contains('`') && !starts_as_drive {
        let escaped = text.replace('\\', r"\\").replace('"', "\\\"").replace('$', r"\$");
        format!("\"{}\"", escaped.replace('\r', r"\r"))
    } else {
        // In double quotes sh needs a backslash before a backtick, which Compose would keep. So this is for sh.
        format!("'{}'", text.replace('\'', r"'\''").replace('\r', r#"'"\r"'"#))
    };
    format!("{name}={value}\n")
}

fn survives_splitting(datum: &Datum, field: &Field<'_>) -> bool {
    let fits = |text: &str| {
        !text.is_empty()
            && text.trim_ascii() == text
            && !text.contains(field.delimiter())
            && !text.starts_with(['[', '{'])
            && !text.ends_with('\\')
    };
    let is_plain = |item: &Datum| item.is_single() && fits(&item.to_text(','));
    match datum {
        _ if field.form == Form::Groups => false,
        Datum::List(items) => items.iter().all(is_plain),
        Datum::Map(pairs) => {
            pairs.iter().all(|(key, item)| fits(key) && !key.contains('=') && is_plain(item))
        }
        _ => true,
    }
}
