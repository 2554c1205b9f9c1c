//! A default as the tree that its `Serialize` makes, for help, reports and templates.

use super::{
    error::{Error, Refusal},
    scalar,
};
use crate::data::TOML_DATE;
use confshape_core::{
    layer::{Node, Place, Raw, Syntax},
    typed::{display::Writer, probe::Whole},
};
use serde::ser::{self, Serialize, Serializer};
use std::fmt::Display;

/// Called on a `&Whole`, this is found first if the type has `Serialize`.
pub trait Serialized<U> {
    fn serialized(&self) -> Writer<U>;
}

impl<U: Serialize> Serialized<U> for Whole<U> {
    fn serialized(&self) -> Writer<U> {
        Some(|value| value.serialize(ToNode).ok())
    }
}

/// What `serialized` means for the other types.
pub trait Unserialized<U> {
    fn serialized(&self) -> Writer<U> {
        None
    }
}

impl<U> Unserialized<U> for &Whole<U> {}

struct ToNode;

/// A list or a table that is being filled.
struct Parts {
    variant: Option<&'static str>,
    /// `None` in a list.
    keys: Option<Vec<Node>>,
    items: Vec<Node>,
}

macro_rules! scalars {
    ($($method:ident($ty:ty) $syntax:ident $format:literal,)*) => {$(
        fn $method(self, value: $ty) -> Result<Node, Error> {
            Ok(scalar(&format!($format, value), Syntax::$syntax))
        }
    )*};
}

macro_rules! compounds {
    ($($method:ident($($parameter:ident: $ty:ty),*) => $variant:expr, $keys:expr;)*) => {$(
        fn $method(self, $($parameter: $ty),*) -> Result<Parts, Error> {
            Ok(Parts { variant: $variant, keys: $keys, items: Vec::new() })
        }
    )*};
}

type Name = &'static str;

impl Serializer for ToNode {
    type Ok = Node;
    type Error = Error;
    type SerializeSeq = Parts;
    type SerializeTuple = Parts;
    type SerializeTupleStruct = Parts;
    type SerializeTupleVariant = Parts;
    type SerializeMap = Parts;
    type SerializeStruct = Parts;
    type SerializeStructVariant = Parts;

    scalars! {
        serialize_bool(bool) Bool "{}",
        serialize_i8(i8) Number "{}",
        serialize_i16(i16) Number "{}",
        serialize_i32(i32) Number "{}",
        serialize_i64(i64) Number "{}",
        serialize_i128(i128) Number "{}",
        serialize_u8(u8) Number "{}",
        serialize_u16(u16) Number "{}",
        serialize_u32(u32) Number "{}",
        serialize_u64(u64) Number "{}",
        serialize_u128(u128) Number "{}",
        serialize_f32(f32) Number "{:?}",
        serialize_f64(f64) Number "{:?}",
        serialize_char(char) Text "{}",
        serialize_str(&str) Text "{}",
    }

    compounds! {
        serialize_seq(_len: Option<usize>) => None, None;
        serialize_tuple(_len: usize) => None, None;
        serialize_tuple_struct(_name: Name, _len: usize) => None, None;
        serialize_tuple_variant(_name: Name, _index: u32, variant: Name, _len: usize) => Some(variant), None;
        serialize_map(_len: Option<usize>) => None, Some(Vec::new());
        serialize_struct(_name: Name, _len: usize) => None, Some(Vec::new());
        serialize_struct_variant(_name: Name, _index: u32, variant: Name, _len: usize) => Some(variant), Some(Vec::new());
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Result<Node, Error> {
        self.collect_seq(bytes)
    }

    fn serialize_none(self) -> Result<Node, Error> {
        Ok(Node::default())
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Node, Error> {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Result<Node, Error> {
        Ok(Node::default())
    }

    fn serialize_unit_struct(self, _: Name) -> Result<Node, Error> {
        Ok(Node::default())
    }

    fn serialize_unit_variant(self, _: Name, _: u32, variant: Name) -> Result<Node, Error> {
        self.serialize_str(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: Name,
        value: &T,
    ) -> Result<Node, Error> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: Name,
        _: u32,
        variant: Name,
        value: &T,
    ) -> Result<Node, Error> {
        Ok(under(variant, value.serialize(self)?))
    }
}

impl Parts {
    fn push<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<(), Error> {
        self.items.push(item.serialize(ToNode)?);
        Ok(())
    }

    fn finish(mut self) -> Result<Node, Error> {
        let raw = match self.keys {
            None => Raw::List(self.items),
            Some(keys) if keys.len() == 1 && keys[0].text() == Some(TOML_DATE) => {
                return Ok(self.items.pop().unwrap_or_default());
            }
            // A file says `None` by leaving the key out.
            Some(keys) => Raw::Map(
                keys.into_iter().zip(self.items).filter(|(_, item)| !item.is_null()).collect(),
            ),
        };
        let node = Node::new(raw, Place::default());
        Ok(if let Some(variant) = self.variant { under(variant, node) } else { node })
    }
}

macro_rules! parts {
    ($($kind:ident::$method:ident($($key:ident)?),)*) => {$(
        impl ser::$kind for Parts {
            type Ok = Node;
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, $($key: Name,)? item: &T) -> Result<(), Error> {
                $(ser::SerializeMap::serialize_key(self, $key)?;)?
                self.push(item)
            }

            fn end(self) -> Result<Node, Error> {
                self.finish()
            }
        }
    )*};
}

parts! {
    SerializeSeq::serialize_element(),
    SerializeTuple::serialize_element(),
    SerializeTupleStruct::serialize_field(),
    SerializeTupleVariant::serialize_field(),
    SerializeStruct::serialize_field(key),
    SerializeStructVariant::serialize_field(key),
}

impl ser::SerializeMap for Parts {
    type Ok = Node;
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Error> {
        self.keys.get_or_insert_default().push(key.serialize(ToNode)?);
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<(), Error> {
        self.push(item)
    }

    fn end(self) -> Result<Node, Error> {
        self.finish()
    }
}

impl ser::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Refusal::Stated(message.to_string()).into()
    }
}

fn under(key: &str, item: Node) -> Node {
    Node::new(Raw::Map(vec![(scalar(key, Syntax::Text), item)]), Place::default())
}
