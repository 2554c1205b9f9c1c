//! A node as a serde `Deserializer`.

use super::{
    error::{Error, Refusal},
    pass::{Pass, Replacements},
    raw_json,
};
use confshape_core::{
    issue::Subject,
    layer::{Node, Raw, Syntax, inline, variable_keys},
    scalar::{Bounds, Integer, Scalar, boolean, integer},
    shape::leaves,
    value::Value,
};
use serde::de::{
    Deserializer, IntoDeserializer, Visitor,
    value::{MapAccessDeserializer, MapDeserializer, SeqDeserializer},
};
use std::{cell::RefCell, collections::HashSet, iter, sync::Arc};

#[derive(Clone, Copy)]
pub struct Tree<'n> {
    node: &'n Node,
    pass: &'n Pass,
    /// On a key: the numbers that the earlier keys of its map were read as.
    earlier_keys: Option<&'n Keys>,
    /// On a key: the names of the fields or variants that it may stand for.
    names: Names,
}

type Names = &'static [&'static str];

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

/// The text of a flag, a variable or a `${…}`, which is whatever the type asks for.
pub fn untyped_text(node: &Node) -> Option<&str> {
    let is_untyped = matches!(node.syntax, Syntax::Unstated | Syntax::Placeholder);
    node.text().filter(|_| is_untyped && !node.is_empty_placeholder())
}

pub fn is_number(text: &str) -> bool {
    whole(text).is_some() || finite(text).is_some()
}

impl<'n> Tree<'n> {
    pub fn of(node: &'n Node, pass: &'n Pass) -> Self {
        Tree { node, pass, earlier_keys: None, names: &[] }
    }

    fn child(self, node: &'n Node) -> Self {
        Tree::of(node, self.pass)
    }

    fn map<'de>(
        self,
        entries: &'n [(Node, Node)],
        keys: &'n Keys,
        names: Names,
    ) -> MapDeserializer<'de, impl Iterator<Item = (Self, Self)>, Error> {
        MapDeserializer::new(entries.iter().map(move |(key, item)| {
            (Tree { earlier_keys: Some(keys), names, ..self.child(key) }, self.child(item))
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
        self.pass.wanted_parts.set(true);
        match untyped_text(self.node).and_then(unpack) {
            Some(raw) => {
                let parts = self.node.part(raw);
                let value = Tree::of(&parts, self.pass).deserialize_any(visitor);
                self.was_read_as(|replaced| replaced.apply(&parts));
                value.map_err(|error| error.only_at(self.node))
            }
            None => self.deserialize_any(visitor),
        }
    }

    /// Reads the elements of a list that variables have given by their index.
    fn indexed<'de, V: Visitor<'de>>(
        self,
        elements: &[(usize, &'n Node)],
        visitor: V,
    ) -> Result<V::Value, Error> {
        if let Some((next, &(index, element))) =
            elements.iter().enumerate().find(|(next, (index, _))| index != next)
        {
            return self.child(element).refuse(Refusal::IndexGap { index, next });
        }
        let elements = || elements.iter().map(|(_, element)| *element);
        let value = SeqDeserializer::new(elements().map(|element| self.child(element)))
            .deserialize_any(visitor);
        self.was_read_as(|replaced| {
            self.node.part(Raw::List(elements().map(|element| replaced.apply(element)).collect()))
        });
        self.located(value)
    }

    fn list<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match variable_keys::indexed(self.node) {
            Some(elements) => self.indexed(&elements, visitor),
            None => self.unpacked(visitor, |text| Some(Raw::List(self.node.split(text, ',')))),
        }
    }

    /// A type that takes either text or bytes may decode the text, so that comes first.
    fn bytes<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.pass.wanted_bytes.set(true);
        match self.node.text().filter(|_| self.pass.texts_as_bytes) {
            Some(text) => self.located(visitor.visit_byte_buf(text.into())),
            None => self.deserialize_any(visitor),
        }
    }

    fn raw_json<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let parts = untyped_text(self.node).and_then(|text| inline::quoted(self.node, text));
        let json = raw_json::of(parts.as_ref().unwrap_or(self.node));
        if let Some(parts) = parts {
            self.was_read_as(|_| parts);
        }
        self.located(visitor.visit_map(MapDeserializer::new(iter::once((raw_json::TOKEN, json)))))
    }

    fn was_read_as(self, make: impl FnOnce(&mut Replacements) -> Node) {
        let mut replaced = self.pass.replaced.borrow_mut();
        let node = make(&mut replaced);
        replaced.add(self.node, node);
    }

    /// The field or variant that a key from a variable's name stands for, if that is spelled otherwise.
    fn respelled(self) -> Option<&'static str> {
        let mut names = self.names.iter().copied();
        let name = names.find(|name| variable_keys::stands_for(self.node, name))?;
        if self.names.contains(&self.node.text()?) {
            return None;
        }
        self.was_read_as(|_| Node { syntax: Syntax::Text, ..self.node.part(Raw::text(name)) });
        Some(name)
    }

    fn text<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.pass.taken_for.set(Some(Syntax::Text));
        match self.respelled().or(self.node.text()) {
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
                Syntax::Unstated | Syntax::Placeholder => {
                    visitor.visit_string(self.pass.lend(self.node, text))
                }
                Syntax::Text | Syntax::AnyCase => visitor.visit_str(text),
            },
            Raw::List(items) => SeqDeserializer::new(items.iter().map(|item| self.child(item)))
                .deserialize_any(visitor),
            Raw::Map(entries) => self.map(entries, &Keys::default(), &[]).deserialize_any(visitor),
            Raw::Broken(problem) => Err(Refusal::Stated(problem.message(&Subject::Secret)).into()),
            // It stands for a key that is missing.
            Raw::Omitted => Err(Refusal::Expected("a value".to_owned()).into()),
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

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        self.list(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.list(visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.unpacked(visitor, |text| inline::map(self.node, text).map(Raw::Map))
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.node.raw {
            Raw::Null | Raw::Omitted => visitor.visit_none(),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        match name {
            raw_json::TOKEN => self.raw_json(visitor),
            _ => self.located(visitor.visit_newtype_struct(self)),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.pass.asked_for.get_or_init(|| fields);
        match (fields, &self.node.raw) {
            ([key @ crate::data::TOML_DATE], Raw::Text(text)) => {
                let entry = iter::once((*key, text.as_str()));
                self.located(visitor.visit_map(MapDeserializer::new(entry)))
            }
            (_, Raw::Map(entries)) => {
                self.located(self.map(entries, &Keys::default(), fields).deserialize_any(visitor))
            }
            _ => self.deserialize_map(visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        variants: Names,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.located(match &self.node.raw {
            Raw::Text(name) => visitor.visit_enum(name.as_str().into_deserializer()),
            Raw::Map(entries) if entries.len() == 1 => {
                let keys = Keys::default();
                visitor.visit_enum(MapAccessDeserializer::new(self.map(entries, &keys, variants)))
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
    read_as!(list: deserialize_seq);
    read_as!(bytes: deserialize_bytes deserialize_byte_buf);
    read_as!(text: deserialize_char deserialize_str deserialize_string deserialize_identifier);

    serde::forward_to_deserialize_any!(unit unit_struct);
}

impl<'de> IntoDeserializer<'de, Error> for Tree<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

pub fn looks_like_float(number: &str) -> bool {
    number.contains(['.', 'e', 'E']) && !number.contains('x')
}

pub fn whole(text: &str) -> Option<Integer> {
    integer::parse(text, &Bounds::ANY).ok()
}

pub fn finite(text: &str) -> Option<f64> {
    match leaves::float(false).constant(&Scalar::Text(text), None) {
        Ok(Value::Scalar(Scalar::Float(number))) => Some(number),
        _ => None,
    }
}
