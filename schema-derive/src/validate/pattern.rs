//! Whether a `pattern` is a regular expression, and the literals beside it match it.

use crate::{
    attributes::{Attributes, Form, Key, Value},
    errors::Errors,
};
use syn::spanned::Spanned;

pub fn pattern(attributes: &Attributes, errors: &mut Errors) {
    let Some(attribute) = attributes.get(Key::Pattern) else { return };
    let source = attribute.text().and_then(|text| text.literal.as_deref()).unwrap_or_default();
    let regex = match regex::Regex::new(source) {
        Ok(regex) => regex,
        Err(error) => {
            return errors
                .add(attribute.span, format!("`pattern` is not a regular expression: {error}"));
        }
    };
    let delimiter = match attributes.get(Key::Delimiter).map(|delimiter| &delimiter.value) {
        Some(Value::Char(delimiter)) => delimiter.literal,
        _ => Some(','),
    };
    // A delimiter that only the compiler knows leaves the check to a load.
    let Some(delimiter) = delimiter else { return };
    let mut check = |key: Key, text: &str, span| {
        // The tokens do not say whether the field is a list, whose default may be written `a,b`.
        if !regex.is_match(text) && !text.split(delimiter).all(|part| regex.is_match(part.trim())) {
            errors.add(span, format!("the {} does not match `pattern`", key.name()));
        }
    };
    for key in [Key::Default, Key::Fallback] {
        let Some(constant) = attributes.constant(key) else { continue };
        // Deeper down, a text may be the key of a map, which the pattern does not see.
        let items = match &constant.form {
            Form::List(items) => items,
            _ => std::slice::from_ref(constant),
        };
        for item in items {
            if let Form::Text(text) = &item.form {
                check(key, text, item.span);
            }
        }
    }
    // A hook may change what a text stands for before the pattern sees it.
    if !attributes.has_any(&[Key::ParseWith, Key::Transform])
        && let Some(implicit) = attributes.text(Key::Implicit)
        && let Some(text) = &implicit.literal
    {
        check(Key::Implicit, text, implicit.span());
    }
}
