//! Why a type refuses a tree. serde's usual messages repeat the value; these do not, since a secret may be anywhere.

use confshape_core::{
    issue::{Code, Fault, Problem},
    layer::{Node, Raw},
};
use serde::de::{self, Expected, Unexpected};
use std::{fmt::Display, ptr};

#[derive(Debug, thiserror::Error)]
#[error("{refusal}")]
pub struct Error {
    refusal: Refusal,
    /// The innermost node that failed.
    node: Option<*const Node>,
}

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("expected {0}")]
    Expected(String),
    #[error("expected one of {}", .0.join(", "))]
    UnknownVariant(&'static [&'static str]),
    #[error("expected a finite number")]
    NotFinite,
    #[error("too large for f32")]
    BeyondF32,
    #[error("two keys read as the same")]
    KeysReadAlike,
    /// The words of the type, or of the source that could not give the value.
    #[error("{0}")]
    Stated(String),
}

impl Error {
    pub fn at(self, node: &Node) -> Error {
        Error { node: self.node.or(Some(node)), ..self }
    }

    /// For a mistake in a node that will not outlive it.
    pub fn only_at(self, node: &Node) -> Error {
        Error { node: Some(node), ..self }
    }

    pub fn into_problem(self, root: &Node) -> Fault {
        let mut path = String::new();
        let failed = self.node.and_then(|failed| find(root, failed, &mut path));
        let reason = match path.strip_prefix('.').unwrap_or(&path) {
            "" => self.to_string(),
            path => format!("at {path}: {self}"),
        };
        let place = failed.map(|failed| failed.place).filter(|place| place.line > 0);
        Problem::Foreign { code: Code::InvalidValue, reason, place }.into()
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Error { refusal, node: None }
    }
}

impl de::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Refusal::Stated(message.to_string()).into()
    }

    fn invalid_type(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Refusal::Expected(expected.to_string()).into()
    }

    fn invalid_value(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Refusal::Expected(expected.to_string()).into()
    }

    fn unknown_variant(_: &str, expected: &'static [&'static str]) -> Self {
        Refusal::UnknownVariant(expected).into()
    }
}

/// Looks for a node by its address, and writes the way to it. A key stands at its table.
fn find<'n>(node: &'n Node, wanted: *const Node, path: &mut String) -> Option<&'n Node> {
    let start = path.len();
    let mut below = |step: String, child| {
        path.push_str(&step);
        find(child, wanted, path).or_else(|| {
            path.truncate(start);
            None
        })
    };
    match &node.raw {
        _ if ptr::eq(node, wanted) => Some(node),
        Raw::List(items) => {
            items.iter().enumerate().find_map(|(at, item)| below(format!("[{at}]"), item))
        }
        Raw::Map(entries) => entries.iter().find_map(|(key, item)| match ptr::eq(key, wanted) {
            true => Some(key),
            false => below(format!(".{}", key.text().unwrap_or_default()), item),
        }),
        _ => None,
    }
}
