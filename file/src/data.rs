//! A tree from any serde `Deserializer` that describes itself.

use confshape_core::{
    issue::{Code, Problem, SourceError},
    layer::{Node, Place, Raw, Syntax, limits::MAX_DEPTH},
    text::echo,
};
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use std::{cell::Cell, fmt};

/// toml's dates and serde_json's exact numbers travel as maps with one private key.
pub(crate) const TOML_DATE: &str = "$__toml_private_datetime";
const JSON_NUMBER: &str = "$serde_json::private::Number";

#[derive(Clone, Debug, thiserror::Error)]
pub enum DataError {
    #[error("nested deeper than the limit of {MAX_DEPTH} levels")]
    TooDeep,
    /// The deserializer's words. Some formats quote the source below their first line.
    #[error("cannot read the data: {}", echo::reason(.0.lines().next().unwrap_or_default()))]
    Unreadable(String),
}

impl SourceError for DataError {
    fn code(&self) -> Code {
        match self {
            DataError::TooDeep => Code::Limit,
            DataError::Unreadable(_) => Code::Syntax,
        }
    }
}

pub fn tree<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Node, DataError> {
    let too_deep = Cell::new(false);
    let tree = Seed { depth: 0, too_deep: &too_deep }.deserialize(deserializer);
    tree.map_err(|error| match too_deep.get() {
        true => DataError::TooDeep,
        false => DataError::Unreadable(error.to_string()),
    })
}

#[derive(Clone, Copy)]
struct Seed<'s> {
    depth: usize,
    too_deep: &'s Cell<bool>,
}

impl Seed<'_> {
    fn deeper<E: de::Error>(self) -> Result<Self, E> {
        self.too_deep.set(self.depth >= MAX_DEPTH);
        if self.too_deep.get() {
            Err(E::custom("too deep"))
        } else {
            Ok(Seed { depth: self.depth + 1, ..self })
        }
    }
}

impl<'de> DeserializeSeed<'de> for Seed<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($method:ident($ty:ty) $syntax:ident $format:literal,)*) => {$(
        fn $method<E>(self, value: $ty) -> Result<Node, E> {
            Ok(Node { syntax: Syntax::$syntax, ..node(Raw::text(format!($format, value))) })
        }
    )*};
}

impl<'de> Visitor<'de> for Seed<'_> {
    type Value = Node;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("any value")
    }

    scalars! {
        visit_bool(bool) Bool "{}",
        visit_i64(i64) Number "{}",
        visit_u64(u64) Number "{}",
        visit_i128(i128) Number "{}",
        visit_u128(u128) Number "{}",
        visit_f32(f32) Number "{:?}",
        visit_f64(f64) Number "{:?}",
        visit_str(&str) Text "{}",
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Node, E> {
        match str::from_utf8(bytes) {
            Ok(text) => self.visit_str(text),
            Err(_) => Ok(node(Raw::broken(Problem::NotUtf8))),
        }
    }

    fn visit_unit<E>(self) -> Result<Node, E> {
        Ok(Node::default())
    }

    fn visit_none<E>(self) -> Result<Node, E> {
        Ok(Node::default())
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        self.deserialize(deserializer)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        self.deserialize(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let (seed, mut items) = (self.deeper()?, Vec::new());
        while let Some(item) = access.next_element_seed(seed)? {
            items.push(item);
        }
        Ok(node(Raw::List(items)))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let (seed, mut entries) = (self.deeper()?, Vec::new());
        while let Some((key, value)) = access.next_entry_seed(seed, seed)? {
            match key.text().ok_or_else(|| de::Error::custom("a key must be text"))? {
                TOML_DATE => return Ok(value),
                JSON_NUMBER => {
                    return Ok(Node { syntax: Syntax::Number, ..value });
                }
                _ => entries.push((key, value)),
            }
        }
        Ok(node(Raw::Map(entries)))
    }
}

fn node(raw: Raw) -> Node {
    Node::new(raw, Place::default())
}
