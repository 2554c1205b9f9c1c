//! Why a type refuses a tree. serde's usual messages repeat the value; these do not, since a secret may be anywhere.

use super::secrets;
use confshape_core::layer::{Node, Place, Raw};
use serde::de::{self, Expected, Unexpected};
use std::{fmt::Display, ptr};

#[derive(Debug, thiserror::Error)]
#[error("{refusal}")]
pub struct Error {
    refusal: Refusal,
    /// The innermost node that failed.
    node: Option<*const Node>,
    /// The address of the text that was of the wrong type. It tells which part of a copied table that was.
    pub(super) text: Option<*const u8>,
}

/// An error that no longer points into its tree.
pub struct Located {
    pub refusal: Refusal,
    /// From the root to the part that failed.
    pub path: String,
    pub place: Option<Place>,
    /// The texts in that part.
    pub texts: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("expected {0}")]
    Expected(String),
    #[error("expected one of {}", .0.join(", "))]
    UnknownVariant(&'static [&'static str]),
    #[error("missing field `{0}`")]
    MissingField(&'static str),
    #[error("the index {index} leaves a gap; the next index is {next}")]
    IndexGap { index: usize, next: usize },
    #[error("expected a finite number")]
    NotFinite,
    #[error("too large for f32")]
    BeyondF32,
    #[error("two keys read as the same")]
    KeysReadAlike,
    /// The words of the type, or of the source that could not give the value.
    #[error("{0}")]
    Stated(String),
    #[error("its type refuses it, in words that may repeat a secret")]
    Concealed,
}

impl Error {
    pub fn at(self, node: &Node) -> Error {
        Error { node: self.node.or(Some(node)), ..self }
    }

    /// For a mistake in a node that will not outlive it.
    pub fn only_at(self, node: &Node) -> Error {
        Error { node: Some(node), ..self }
    }

    pub fn refusal(&self) -> &Refusal {
        &self.refusal
    }

    /// The part of a tree that failed. `text` is the node of the refused text, if that is known.
    pub fn node_in<'n>(&self, root: &'n Node, text: Option<*const Node>) -> Option<&'n Node> {
        self.find(root, text, &mut String::new())
    }

    pub fn located(self, root: &Node, text: Option<*const Node>) -> Located {
        let mut path = String::new();
        let failed = self.find(root, text, &mut path);
        let texts = secrets::texts(failed.unwrap_or(root)).into_iter();
        Located {
            refusal: self.refusal,
            path: path.strip_prefix('.').unwrap_or(&path).to_owned(),
            place: failed.map(|failed| failed.place).filter(|place| place.line > 0),
            texts: texts.filter(|text| !text.is_empty()).map(str::to_owned).collect(),
        }
    }

    fn find<'n>(
        &self,
        root: &'n Node,
        text: Option<*const Node>,
        path: &mut String,
    ) -> Option<&'n Node> {
        [text, self.node].into_iter().flatten().find_map(|wanted| find(root, wanted, path))
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Error { refusal, node: None, text: None }
    }
}

impl de::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Refusal::Stated(message.to_string()).into()
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let text = if let Unexpected::Str(text) = found { Some(text.as_ptr()) } else { None };
        Error { text, ..Refusal::Expected(expected.to_string()).into() }
    }

    fn invalid_value(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Refusal::Expected(expected.to_string()).into()
    }

    fn unknown_variant(_: &str, expected: &'static [&'static str]) -> Self {
        Refusal::UnknownVariant(expected).into()
    }

    fn missing_field(name: &'static str) -> Self {
        Refusal::MissingField(name).into()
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
