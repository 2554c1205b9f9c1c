//! Reading a `serde` field from a tree. Text stays text until the type asks for something else.

use confshape_core::{
    issue::Problem,
    issue::{Code, Subject},
    layer::{Node, Raw, Syntax},
    scalar::{Bounds, Scalar, boolean, integer},
    shape::leaves,
    shape::{Input, Parse, Parsed},
    typed::probe::Whole,
    value::Value,
};
use serde::de::{
    self, DeserializeOwned, Deserializer, Expected, IntoDeserializer, Unexpected, Visitor,
    value::{MapAccessDeserializer, MapDeserializer, SeqDeserializer},
};
use std::{any::Any, fmt};

/// The parser of a `serde` field whose values are `U`s.
pub const fn deserializer<U: DeserializeOwned + Any>(_: Whole<U>) -> Parse {
    parse::<U>
}

fn parse<U: DeserializeOwned + Any>(input: &Input<'_>) -> Parsed {
    let written = Node::new(Raw::text(input.text), Default::default());
    let node = input.node.filter(|node| !matches!(node.raw, Raw::Cleared)).unwrap_or(&written);
    let plain = node
        .text()
        .map_or_else(|| Value::Tree(node.clone().into()), |text| Value::Text(text.into()));
    U::deserialize(Tree(node)).map(|value| Value::typed(value, plain)).map_err(|error| {
        let mut path = String::new();
        let failed = error.node.and_then(|failed| find(node, failed, &mut path));
        let reason = match path.strip_prefix('.').unwrap_or(&path) {
            "" => error.message,
            path => format!("at {path}: {}", error.message),
        };
        let place = failed.map(|failed| failed.place).filter(|place| place.line > 0);
        Box::new(Problem::Foreign { code: Code::InvalidValue, reason, place })
    })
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
        _ if std::ptr::eq(node, wanted) => Some(node),
        Raw::List(items) => {
            items.iter().enumerate().find_map(|(at, item)| below(format!("[{at}]"), item))
        }
        Raw::Map(entries) => {
            entries.iter().find_map(|(key, item)| match std::ptr::eq(key, wanted) {
                true => Some(key),
                false => below(format!(".{}", key.text().unwrap_or_default()), item),
            })
        }
        _ => None,
    }
}

#[derive(Clone, Copy)]
struct Tree<'n>(&'n Node);

#[derive(Debug)]
struct Error {
    message: String,
    /// The innermost node that failed.
    node: Option<*const Node>,
}

impl Tree<'_> {
    fn located<T>(self, outcome: Result<T, Error>) -> Result<T, Error> {
        outcome.map_err(|error| Error { node: error.node.or(Some(self.0)), ..error })
    }

    fn number<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let Some(text) = self.0.text() else { return self.deserialize_any(visitor) };
        self.located(match integer::parse(text, &Bounds::ANY) {
            Ok(whole) if whole.is_negative() => match i64::try_from(whole.bits() as i128) {
                Ok(small) => visitor.visit_i64(small),
                Err(_) => visitor.visit_i128(whole.bits() as i128),
            },
            Ok(whole) => match u64::try_from(whole.magnitude()) {
                Ok(small) => visitor.visit_u64(small),
                Err(_) => visitor.visit_u128(whole.magnitude()),
            },
            Err(_) => return self.float(visitor),
        })
    }

    fn float<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let Some(text) = self.0.text() else { return self.deserialize_any(visitor) };
        self.located(match leaves::float(false).constant(&Scalar::Text(text), None) {
            Ok(Value::Scalar(Scalar::Float(value))) => visitor.visit_f64(value),
            _ if self.0.syntax == Syntax::Number => {
                Err(de::Error::custom("expected a finite number"))
            }
            _ => visitor.visit_str(text),
        })
    }

    fn text<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.0.text() {
            Some(text) => self.located(visitor.visit_str(text)),
            None => self.deserialize_any(visitor),
        }
    }
}

macro_rules! read_as {
    ($reader:ident: $($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            self.$reader(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Tree<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.located(match (&self.0.raw, self.0.syntax) {
            (Raw::Text(_), Syntax::Bool) => self.deserialize_bool(visitor),
            (Raw::Text(text), Syntax::Number)
                if text.contains(['.', 'e', 'E']) && !text.contains('x') =>
            {
                self.float(visitor)
            }
            (Raw::Text(_), Syntax::Number) => self.number(visitor),
            (Raw::Text(text), Syntax::Text) => visitor.visit_str(text),
            (Raw::List(items), _) => {
                SeqDeserializer::new(items.iter().map(Tree)).deserialize_any(visitor)
            }
            (Raw::Map(entries), _) => map(entries).deserialize_any(visitor),
            (Raw::Broken(problem), _) => Err(de::Error::custom(problem.message(&Subject::Secret))),
            _ => visitor.visit_unit(),
        })
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.0.text().map(boolean::parse) {
            Some(Ok(truth)) => self.located(visitor.visit_bool(truth)),
            _ => self.text(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if matches!(self.0.raw, Raw::Null) {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.located(visitor.visit_newtype_struct(self))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.located(match &self.0.raw {
            Raw::Text(name) => visitor.visit_enum(name.as_str().into_deserializer()),
            Raw::Map(entries) if entries.len() == 1 => {
                visitor.visit_enum(MapAccessDeserializer::new(map(entries)))
            }
            _ => self.deserialize_any(visitor),
        })
    }

    read_as!(number: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128);
    read_as!(number: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128);
    read_as!(float: deserialize_f32 deserialize_f64);
    read_as!(text: deserialize_char deserialize_str deserialize_string deserialize_identifier);

    serde::forward_to_deserialize_any!(bytes byte_buf unit unit_struct seq tuple tuple_struct map struct ignored_any);
}

fn map<'de, 'n>(
    entries: &'n [(Node, Node)],
) -> MapDeserializer<'de, impl Iterator<Item = (Tree<'n>, Tree<'n>)>, Error> {
    MapDeserializer::new(entries.iter().map(|(key, value)| (Tree(key), Tree(value))))
}

impl<'de> IntoDeserializer<'de, Error> for Tree<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// serde's usual messages repeat the value. These do not, since a secret may be anywhere in the tree.
impl de::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Error { message: message.to_string(), node: None }
    }

    fn invalid_type(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::custom(format_args!("expected {expected}"))
    }

    fn invalid_value(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::custom(format_args!("expected {expected}"))
    }

    fn unknown_variant(_: &str, expected: &'static [&'static str]) -> Self {
        Self::custom(format_args!("expected one of {}", expected.join(", ")))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
