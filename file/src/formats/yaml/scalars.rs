//! What a scalar is, by YAML 1.2's core schema. It keeps its text, whatever it is.

use crate::formats::scalar;
use confshape_core::layer::{Node, Place, Raw, Syntax};

/// What a tag says that a node is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tag {
    None,
    Null,
    Bool,
    Integer,
    Float,
    Text,
    Merge,
    /// It gives the value a meaning that only another program knows, as `!vault` does.
    Foreign,
}

impl Tag {
    pub fn of(tag: Option<&granit_parser::Tag>) -> Tag {
        let Some(tag) = tag else { return Tag::None };
        match tag.suffix_in_namespace("tag:yaml.org,2002:").as_deref() {
            Some("map" | "seq") => Tag::None,
            Some("null") => Tag::Null,
            Some("bool") => Tag::Bool,
            Some("int") => Tag::Integer,
            Some("float") => Tag::Float,
            Some("str" | "timestamp") => Tag::Text,
            Some("merge") => Tag::Merge,
            None if tag.original() == "!" => Tag::Text,
            _ => Tag::Foreign,
        }
    }
}

pub fn node(text: &str, is_plain: bool, tag: Tag, place: Place) -> Node {
    let read_as = match (tag, resolve(text)) {
        (Tag::Text, _) => Tag::Text,
        (Tag::Float, Tag::Integer) if text.parse::<f64>().is_ok() => {
            return scalar(text, Syntax::Float, place);
        }
        (tag, resolved) if is_plain || tag == resolved => resolved,
        _ => Tag::Text,
    };
    match read_as {
        Tag::Null => Node::new(Raw::Null, place),
        Tag::Bool => scalar(text, Syntax::Bool, place),
        Tag::Integer | Tag::Float => scalar(text, Syntax::Number, place),
        _ => scalar(text, Syntax::Text, place),
    }
}

/// What a plain scalar is. What fits no number is text.
fn resolve(text: &str) -> Tag {
    let is_made_of = |digits: &str, radix| digits.chars().all(|digit| digit.is_digit(radix));
    let integer = |fits| if fits { Tag::Integer } else { Tag::Text };
    let unsigned = |digits, radix| {
        integer(is_made_of(digits, radix) && u128::from_str_radix(digits, radix).is_ok())
    };
    match (text, text.split_at_checked(2)) {
        ("" | "~" | "null" | "Null" | "NULL", _) => Tag::Null,
        ("true" | "True" | "TRUE" | "false" | "False" | "FALSE", _) => Tag::Bool,
        (_, Some(("0x", digits))) => unsigned(digits, 16),
        (_, Some(("0o", digits))) => unsigned(digits, 8),
        _ if is_made_of(text.strip_prefix(['-', '+']).unwrap_or(text), 10) => {
            integer(text.parse::<i128>().is_ok() || text.parse::<u128>().is_ok())
        }
        _ if text.ends_with(|last: char| last.is_ascii_digit() || last == '.')
            && text.parse().is_ok_and(f64::is_finite) =>
        {
            Tag::Float
        }
        _ => Tag::Text,
    }
}
