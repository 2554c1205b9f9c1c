//! The values of run-time shapes.

pub mod engine;
mod with_serde;

use confshape_core::{ByteSize, Secret};
use std::time::Duration;

/// What a run-time shape takes and gives.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// No value. An object leaves out its absent fields.
    #[default]
    Null,
    /// True or false.
    Bool(bool),
    /// A whole number.
    Integer(i128),
    /// Any other number.
    Float(f64),
    /// Text. Characters, paths, addresses and the variants of enums come out as text too.
    Text(String),
    /// A length of time.
    Duration(Duration),
    /// A size in bytes.
    Size(ByteSize),
    /// The items of a list or a tuple.
    List(Vec<Value>),
    /// The fields of an object or the entries of a map, in order.
    Object(Vec<(String, Value)>),
    /// A value that `Debug` and `Serialize` redact.
    Secret(Secret<Box<Value>>),
}

impl Value {
    /// An object of these fields.
    pub fn object(
        fields: impl IntoIterator<Item = (impl Into<String>, impl Into<Value>)>,
    ) -> Value {
        Value::Object(fields.into_iter().map(|(name, value)| (name.into(), value.into())).collect())
    }

    /// The value at a path such as `servers[2].port`. A key with a dot goes in brackets: `labels[a.b]`.
    pub fn get(&self, path: &str) -> Option<&Value> {
        steps(path).try_fold(self, |value, step| match value {
            Value::Object(fields) => {
                fields.iter().find(|(name, _)| name == step).map(|(_, value)| value)
            }
            Value::List(items) => items.get(step.parse::<usize>().ok()?),
            _ => None,
        })
    }

    /// The value inside a secret, or the value itself if it is none.
    pub fn expose(&self) -> &Value {
        if let Value::Secret(secret) = self { secret.expose().expose() } else { self }
    }

    /// The value, if it is true or false.
    pub fn as_bool(&self) -> Option<bool> {
        if let Value::Bool(truth) = self { Some(*truth) } else { None }
    }

    /// The value, if it is a whole number that a `T` holds.
    pub fn as_integer<T: TryFrom<i128>>(&self) -> Option<T> {
        if let Value::Integer(number) = self { T::try_from(*number).ok() } else { None }
    }

    /// The value, if it is any number.
    pub fn as_float(&self) -> Option<f64> {
        match self {
            Value::Float(number) => Some(*number),
            Value::Integer(number) => Some(*number as f64),
            _ => None,
        }
    }

    /// The value, if it is text.
    pub fn as_str(&self) -> Option<&str> {
        if let Value::Text(text) = self { Some(text) } else { None }
    }

    /// The value, if it is a duration.
    pub fn as_duration(&self) -> Option<Duration> {
        if let Value::Duration(duration) = self { Some(*duration) } else { None }
    }

    /// The items, if the value is a list.
    pub fn as_list(&self) -> Option<&[Value]> {
        if let Value::List(items) = self { Some(items) } else { None }
    }
}

/// The names and indexes of a path.
pub fn steps(mut path: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let step;
        (step, path) = match path.trim_start_matches('.') {
            "" => return None,
            rest => match rest.strip_prefix('[') {
                Some(inside) => inside.split_once(']').unwrap_or((inside, "")),
                None => rest.split_at(rest.find(['.', '[']).unwrap_or(rest.len())),
            },
        };
        Some(step)
    })
}

macro_rules! from {
    ($variant:ident: $($ty:ty)*) => {$(
        impl From<$ty> for Value {
            fn from(value: $ty) -> Self {
                Value::$variant(value.into())
            }
        }
    )*};
}

from!(Bool: bool);
from!(Integer: i8 i16 i32 i64 i128 u8 u16 u32 u64);
from!(Float: f32 f64);
from!(Text: &str String char);
from!(Duration: Duration);
from!(Size: ByteSize);

impl From<usize> for Value {
    fn from(value: usize) -> Self {
        Value::Integer(value as i128)
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Value::Null, Into::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Value::List(items.into_iter().map(Into::into).collect())
    }
}

impl<T: Into<Value>, const N: usize> From<[T; N]> for Value {
    fn from(items: [T; N]) -> Self {
        Vec::from(items).into()
    }
}

impl<T: Into<Value>> From<Secret<T>> for Value {
    fn from(secret: Secret<T>) -> Self {
        Value::Secret(Secret::new(Box::new(secret.into_exposed().into())))
    }
}
