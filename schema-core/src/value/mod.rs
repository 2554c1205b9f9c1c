//! What the engine makes of raw values: parsed, but not yet in the program's types.

mod datum;
mod secret;

pub use datum::{Datum, Reason};
#[cfg(feature = "serde")]
pub use secret::watching_for_secrets;
pub use secret::{REDACTED, Secret};

use crate::{
    layer::{Node, Place, Raw},
    scalar::Scalar,
    text::Text,
};
use std::{
    any::{Any, TypeId},
    ffi::OsString,
    sync::Arc,
};

/// A parsed value. Its `Type` says what it means.
#[derive(Default)]
pub enum Value {
    /// An issue has been reported for it.
    #[default]
    Failed,
    /// `None`.
    Absent,
    Scalar(Scalar<'static>),
    Text(Text),
    Bytes(OsString),
    /// The items of a list, set, array or tuple, or the fields of a section in order.
    List(Vec<Value>),
    Map(Vec<(Value, Value)>),
    /// A command or a tagged section, with its fields.
    Variant(usize, Box<Value>),
    Typed(Box<Typed>),
    /// The plain form of a `serde` field. `has_secret` unless its type is known to hold none.
    Tree {
        node: Arc<Node>,
        has_secret: bool,
    },
    /// What `Display` or `Serialize` makes of a default. It is for people, and may not read back as that value.
    Shown(Arc<Node>),
    /// The plain form of a typed value that has none.
    Opaque,
}

/// A value that is already in the program's own type.
pub struct Typed {
    pub value: Box<dyn Any>,
    /// The form that checks and reports look at.
    pub plain: Value,
    /// The first part that a `serde` type read as a decimal integer, although it looks octal.
    pub like_octal: Option<Arc<Node>>,
    /// The tree that a `serde` type read, with each flag's or variable's text as what the type took it for.
    pub as_read: Option<Arc<Node>>,
}

/// What the box of [`Value::some_none`] holds.
struct SomeNone;

impl Value {
    /// `Some(None)`. Only a flag can say it, so it has no form that reads back.
    pub fn some_none() -> Value {
        let shown = Node::new(Raw::text("(no value)"), Place::default());
        Value::typed(SomeNone, Value::Shown(Arc::new(shown)))
    }

    pub fn is_some_none(&self) -> bool {
        matches!(self, Value::Typed(typed) if typed.value.is::<SomeNone>())
    }

    /// The value of `Some(self)`.
    pub fn in_some(self) -> Value {
        if matches!(self, Value::Absent) { Value::some_none() } else { self }
    }

    pub fn typed(value: impl Any, plain: Value) -> Value {
        Value::Typed(Box::new(Typed {
            value: Box::new(value),
            plain,
            like_octal: None,
            as_read: None,
        }))
    }

    pub fn from_scalar(scalar: &Scalar<'_>) -> Value {
        match scalar.detach() {
            Ok(scalar) => Value::Scalar(scalar),
            Err(text) => Value::Text(text.into()),
        }
    }

    pub fn is_failed(&self) -> bool {
        matches!(self, Value::Failed)
    }

    pub fn is_typed_as(&self, id: TypeId) -> bool {
        matches!(self, Value::Typed(typed) if (*typed.value).type_id() == id)
    }

    pub fn into_any(self) -> Option<Box<dyn Any>> {
        if let Value::Typed(typed) = self { Some(typed.value) } else { None }
    }

    pub fn plain(&self) -> &Value {
        match self {
            Value::Typed(typed) => typed.plain.plain(),
            _ => self,
        }
    }

    pub fn into_plain(self) -> Value {
        if let Value::Typed(typed) = self { typed.plain.into_plain() } else { self }
    }

    /// Whether the program's own value can be built from it.
    pub fn is_whole(&self) -> bool {
        match self {
            Value::Failed | Value::Shown(_) | Value::Opaque => false,
            Value::List(items) => items.iter().all(Value::is_whole),
            Value::Map(pairs) => pairs.iter().all(|(key, item)| key.is_whole() && item.is_whole()),
            Value::Variant(_, fields) => fields.is_whole(),
            _ => true,
        }
    }

    pub fn scalar(&self) -> Option<Scalar<'_>> {
        match self.plain() {
            Value::Scalar(scalar) => Some(*scalar),
            Value::Text(text) => Some(Scalar::Text(text)),
            Value::Bytes(bytes) => bytes.to_str().map(Scalar::Text),
            _ => None,
        }
    }

    /// A copy without the typed parts.
    pub fn to_plain(&self) -> Value {
        match self {
            Value::Failed => Value::Failed,
            Value::Absent => Value::Absent,
            Value::Opaque => Value::Opaque,
            Value::Shown(node) => Value::Shown(node.clone()),
            Value::Tree { node, has_secret } => {
                Value::Tree { node: node.clone(), has_secret: *has_secret }
            }
            Value::Scalar(scalar) => Value::Scalar(*scalar),
            Value::Text(text) => Value::Text(text.clone()),
            Value::Bytes(bytes) => Value::Bytes(bytes.clone()),
            Value::List(items) => Value::List(items.iter().map(Value::to_plain).collect()),
            Value::Map(pairs) => Value::Map(
                pairs.iter().map(|(key, item)| (key.to_plain(), item.to_plain())).collect(),
            ),
            Value::Variant(index, fields) => Value::Variant(*index, Box::new(fields.to_plain())),
            Value::Typed(typed) => typed.plain.to_plain(),
        }
    }
}
