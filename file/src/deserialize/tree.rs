//! A node as a serde `Deserializer`.

use super::error::{Error, Refusal};
use confshape_core::{
    issue::Subject,
    layer::{Node, Raw, Syntax, inline},
    scalar::{Bounds, Integer, Scalar, boolean, integer},
    shape::leaves,
    value::Value,
};
use serde::de::{
    Deserializer, IntoDeserializer, Visitor,
    value::{MapAccessDeserializer, MapDeserializer, SeqDeserializer},
};
use std::{
    cell::{Cell, OnceCell, RefCell},
    collections::{HashMap, HashSet},
    iter, ptr,
    sync::Arc,
};

#[derive(Clone, Copy)]
pub struct Tree<'n> {
    node: &'n Node,
    pass: &'n Pass,
    /// On a key: the numbers that the earlier keys of its map were read as.
    earlier_keys: Option<&'n Keys>,
}

/// What all the nodes share in one attempt to read a tree.
#[derive(Default)]
pub struct Pass {
    /// For types that take any value, but no integer beyond 64 bits.
    pub wide_numbers_as_text: bool,
    pub like_octal: OnceCell<Arc<Node>>,
    /// The fields of the outermost struct.
    pub asked_for: OnceCell<&'static [&'static str]>,
    /// What the type took the latest single value for.
    pub taken_for: Cell<Option<Syntax>>,
    /// The texts that stood for a list or a map, by their address.
    pub unpacked: RefCell<HashMap<*const Node, Node>>,
}

impl Pass {
    /// The tree that a file would need to give the same value, if that may be another.
    pub fn as_read(&self, root: &Node) -> Option<Node> {
        match root.text() {
            _ if !self.unpacked.borrow().is_empty() => Some(self.with_unpacked(root)),
            Some(_) => {
                Some(Node { syntax: self.taken_for.get().unwrap_or(root.syntax), ..root.clone() })
            }
            None => None,
        }
    }

    fn with_unpacked(&self, node: &Node) -> Node {
        let own = self.unpacked.borrow_mut().remove(&ptr::from_ref(node));
        own.unwrap_or_else(|| match &node.raw {
            Raw::List(items) => {
                node.part(Raw::List(items.iter().map(|item| self.with_unpacked(item)).collect()))
            }
            Raw::Map(entries) => {
                let entry = |(key, item): &(Node, Node)| (key.clone(), self.with_unpacked(item));
                node.part(Raw::Map(entries.iter().map(entry).collect()))
            }
            _ => node.clone(),
        })
    }
}

type Keys = RefCell<HashSet<(bool, u128)>>;

pub fn has_wide_number(node: &Node) -> bool {
    match &node.raw {
        Raw::List(items) => items.iter().any(has_wide_number),
        Raw::Map(entries) => entries.iter().any(|(_, item)| has_wide_number(item)),
        Raw::Text(text) if node.syntax == Syntax::Number && !looks_like_float(text) => whole(text)
            .is_some_and(|number| match number.is_negative() {
                true => i64::try_from(number.bits() as i128).is_err(),
                false => u64::try_from(number.magnitude()).is_err(),
            }),
        _ => false,
    }
}

impl<'n> Tree<'n> {
    pub fn of(node: &'n Node, pass: &'n Pass) -> Self {
        Tree { node, pass, earlier_keys: None }
    }

    fn child(self, node: &'n Node) -> Self {
        Tree { node, earlier_keys: None, ..self }
    }

    fn map<'de>(
        self,
        entries: &'n [(Node, Node)],
        keys: &'n Keys,
    ) -> MapDeserializer<'de, impl Iterator<Item = (Self, Self)>, Error> {
        MapDeserializer::new(entries.iter().map(move |(key, item)| {
            (Tree { earlier_keys: Some(keys), ..self.child(key) }, self.child(item))
        }))
    }

    fn located<T>(self, outcome: Result<T, Error>) -> Result<T, Error> {
        outcome.map_err(|error| error.at(self.node))
    }

    fn refuse<T>(self, refusal: Refusal) -> Result<T, Error> {
        self.located(Err(refusal.into()))
    }

    fn integer<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let Some(number) = self.node.text().and_then(whole) else { return self.float(visitor) };
        if self.node.text().is_some_and(integer::reads_otherwise_in_octal) {
            self.pass.like_octal.get_or_init(|| Arc::new(self.node.clone()));
        }
        self.pass.taken_for.set(Some(Syntax::Number));
        let (signed, unsigned) = (number.bits() as i128, number.magnitude());
        if let Some(keys) = self.earlier_keys
            && !keys.borrow_mut().insert((number.is_negative(), unsigned))
        {
            return self.refuse(Refusal::KeysReadAlike);
        }
        self.located(match (number.is_negative(), signed.try_into(), unsigned.try_into()) {
            (true, Ok(small), _) => visitor.visit_i64(small),
            (true, Err(_), _) => visitor.visit_i128(signed),
            (false, _, Ok(small)) => visitor.visit_u64(small),
            (false, _, Err(_)) => visitor.visit_u128(unsigned),
        })
    }

    fn float<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.node.text().map(finite) {
            Some(Some(number)) => {
                self.pass.taken_for.set(Some(Syntax::Float));
                self.located(visitor.visit_f64(number))
            }
            Some(None) if self.node.syntax == Syntax::Number => self.refuse(Refusal::NotFinite),
            _ => self.text(visitor),
        }
    }

    /// Reads a flag's or a variable's text as the list or the map that it stands for.
    fn unpacked<'de, V: Visitor<'de>>(
        self,
        visitor: V,
        unpack: impl FnOnce(&str) -> Option<Raw>,
    ) -> Result<V::Value, Error> {
        match self.node.text().filter(|_| self.node.syntax == Syntax::Unstated).and_then(unpack) {
            Some(raw) => {
                let parts = self.node.part(raw);
                let value = Tree::of(&parts, self.pass).deserialize_any(visitor);
                let parts = self.pass.with_unpacked(&parts);
                self.pass.unpacked.borrow_mut().insert(self.node, parts);
                value.map_err(|error| error.only_at(self.node))
            }
            None => self.deserialize_any(visitor),
        }
    }

    fn text<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.pass.taken_for.set(Some(Syntax::Text));
        match self.node.text() {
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
        self.located(match &self.node.raw {
            Raw::Text(text) => match self.node.syntax {
                Syntax::Bool => self.deserialize_bool(visitor),
                Syntax::Float => self.float(visitor),
                Syntax::Number if looks_like_float(text) => self.float(visitor),
                Syntax::Number if self.pass.wide_numbers_as_text && has_wide_number(self.node) => {
                    visitor.visit_str(text)
                }
                Syntax::Number => self.integer(visitor),
                Syntax::Text | Syntax::Unstated | Syntax::Placeholder | Syntax::AnyCase => {
                    visitor.visit_str(text)
                }
            },
            Raw::List(items) => SeqDeserializer::new(items.iter().map(|item| self.child(item)))
                .deserialize_any(visitor),
            Raw::Map(entries) => self.map(entries, &Keys::default()).deserialize_any(visitor),
            Raw::Broken(problem) => Err(Refusal::Stated(problem.message(&Subject::Secret)).into()),
            // It stands for a key that is missing.
            Raw::Reported => Err(Refusal::Expected("a value".to_owned()).into()),
            _ => visitor.visit_unit(),
        })
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.node.text().map(boolean::parse) {
            Some(Ok(truth)) => {
                self.pass.taken_for.set(Some(Syntax::Bool));
                self.located(visitor.visit_bool(truth))
            }
            _ => self.text(visitor),
        }
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.node.text().and_then(finite) {
            // serde's own cast would make it infinite.
            Some(number) if (number as f32).is_infinite() => self.refuse(Refusal::BeyondF32),
            _ => self.float(visitor),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.unpacked(visitor, |text| Some(Raw::List(self.node.split(text, ','))))
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.unpacked(visitor, |text| inline::map(self.node, text).map(Raw::Map))
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.node.raw {
            Raw::Null | Raw::Reported => visitor.visit_none(),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.located(visitor.visit_newtype_struct(self))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.pass.asked_for.get_or_init(|| fields);
        match (fields, self.node.text()) {
            ([key @ crate::data::TOML_DATE], Some(text)) => {
                self.located(visitor.visit_map(MapDeserializer::new(iter::once((*key, text)))))
            }
            _ => self.deserialize_map(visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.located(match &self.node.raw {
            Raw::Text(name) => visitor.visit_enum(name.as_str().into_deserializer()),
            Raw::Map(entries) if entries.len() == 1 => {
                visitor.visit_enum(MapAccessDeserializer::new(self.map(entries, &Keys::default())))
            }
            _ => self.deserialize_any(visitor),
        })
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    read_as!(integer: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128);
    read_as!(integer: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128);
    read_as!(float: deserialize_f64);
    read_as!(text: deserialize_char deserialize_str deserialize_string deserialize_identifier);

    serde::forward_to_deserialize_any!(bytes byte_buf unit unit_struct tuple tuple_struct);
}

impl<'de> IntoDeserializer<'de, Error> for Tree<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

fn looks_like_float(number: &str) -> bool {
    number.contains(['.', 'e', 'E']) && !number.contains('x')
}

fn whole(text: &str) -> Option<Integer> {
    integer::parse(text, &Bounds::ANY).ok()
}

fn finite(text: &str) -> Option<f64> {
    match leaves::float(false).constant(&Scalar::Text(text), None) {
        Ok(Value::Scalar(Scalar::Float(number))) => Some(number),
        _ => None,
    }
}
