//! `resolve_path` on a type that is made from a `PathBuf`, such as `Arc<Path>` or camino's `Utf8PathBuf`.

use super::{
    Codec,
    display::Container,
    probe::{Foreign, Own, Read},
    unbox,
};
use crate::{
    issue::{Code, SharedProblem},
    resolve::{self, Anchor},
    shape::{Parsed, Type, leaves},
    value::Value,
};
use std::{any::Any, fmt::Display, path::PathBuf};

/// How a field with `resolve_path` is read.
pub struct Anchored<T> {
    pub codec: Codec<T>,
    pub anchor: Anchor,
}

/// The single values are read as paths, and then converted.
pub struct FromPath;

#[diagnostic::on_unimplemented(
    message = "`resolve_path` cannot make a `{T}`",
    label = "it needs a `PathBuf` or a type with `From<PathBuf>` or `TryFrom<PathBuf>`, alone or in an `Option` or a list"
)]
pub trait Anchors<T, Keys, Nest> {
    const ANCHORED: Anchored<T>;
}

/// A type whose single values are made from paths.
pub trait Converts<Nest> {
    fn convert(value: Value) -> Parsed;
}

pub const fn anchored<T, Keys, Items: Anchors<T, Keys, Nest>, Nest>(
    keys: Keys,
    items: Items,
) -> Anchored<T> {
    std::mem::forget((keys, items));
    Items::ANCHORED
}

#[diagnostic::do_not_recommend]
impl<T: Read<Keys, Own, Nest>, Keys, Nest> Anchors<T, Keys, Nest> for Own {
    const ANCHORED: Anchored<T> = Anchored {
        codec: Codec { ty: T::TYPE, take: T::take, give: T::give },
        anchor: resolve::anchor,
    };
}

#[diagnostic::do_not_recommend]
impl<T: Read<Keys, FromPath, Nest> + Converts<Nest>, Keys, Nest> Anchors<T, Keys, Nest>
    for Foreign
{
    const ANCHORED: Anchored<T> = Anchored {
        codec: Codec { ty: T::TYPE, take: T::take, give: T::give },
        anchor: |resolver, value, given| T::convert(resolve::anchor(resolver, value, given)?),
    };
}

#[diagnostic::do_not_recommend]
impl<T: Any + TryFrom<PathBuf>, Keys> Read<Keys, FromPath, ()> for T {
    const TYPE: &'static Type<'static> = &Type::Leaf(leaves::PATH);

    fn take(value: Value) -> Option<Self> {
        unbox(value)
    }

    fn give(self) -> Value {
        Value::typed(self, Value::Opaque)
    }
}

impl<T: Any + TryFrom<PathBuf, Error: Display>> Converts<()> for T {
    fn convert(value: Value) -> Parsed {
        let path = match &value {
            Value::Text(text) => PathBuf::from(text.as_str()),
            Value::Bytes(bytes) => PathBuf::from(bytes),
            _ => return Ok(value),
        };
        let made = T::try_from(path)
            .map_err(|error| SharedProblem::foreign(Code::InvalidValue, &error))?;
        Ok(Value::typed(made, value))
    }
}

impl<C: Container<Item: Converts<Nest>>, Nest> Converts<(Nest,)> for C {
    fn convert(value: Value) -> Parsed {
        C::Item::convert(value)
    }
}
