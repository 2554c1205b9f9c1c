//! A tree from any serde `Deserializer` that describes itself.

use confshape_core::{
    issue::Problem,
    layer::limits::MAX_DEPTH,
    layer::{Node, Place, Raw, Syntax},
};
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use std::{cell::Cell, fmt};

pub fn tree<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Node, Problem> {
    let too_deep = Cell::new(false);
    let tree = Seed { depth: 0, too_deep: &too_deep }.deserialize(deserializer);
    tree.map_err(|error| match too_deep.get() {
        true => Problem::TooDeep,
        false => Problem::UnreadableData(error.to_string()),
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

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Node, E> {
        Ok(node(match str::from_utf8(bytes) {
            Ok(text) => Raw::text(text),
            Err(_) => Raw::broken(Problem::NotUtf8),
        }))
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
            // toml's dates and serde_json's exact numbers travel as maps with one private key.
            match key.text().ok_or_else(|| de::Error::custom("a key must be text"))? {
                "$__toml_private_datetime" => return Ok(value),
                "$serde_json::private::Number" => {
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
