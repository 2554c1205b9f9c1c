//! Under `serde_compat`, a field whose type is none of ours is read through its `Deserialize`.

use confshape_core::{
    shape::{Input, Parsed},
    typed::{
        Codec,
        probe::{self, Foreign, Own, Read, Whole},
        redaction::{Debugged, Declared},
    },
};
use serde::de::DeserializeOwned;
use std::any::Any;

/// How a field of type `T` is read. `U` is what serde would make: the type, or the inside of its `Option`.
pub struct Routed<T, U> {
    pub codec: Codec<T>,
    pub parse: Option<Parser<U>>,
    /// The keys that serde's type names, for when it is flattened.
    pub keys: Option<fn() -> &'static [&'static str]>,
}

#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be a setting",
    label = "under `serde_compat` a field's type is built in, derives `Schema`, or has `Deserialize`"
)]
pub trait Route<T, Keys, U, Nest> {
    const ROUTED: Routed<T, U>;
}

#[diagnostic::do_not_recommend]
impl<T: Read<Keys, Own, Nest>, Keys, U, Nest> Route<T, Keys, U, Nest> for Own {
    const ROUTED: Routed<T, U> = Routed {
        codec: Codec { ty: T::TYPE, take: T::take, give: T::give },
        parse: None,
        keys: None,
    };
}

#[diagnostic::do_not_recommend]
impl<T: Read<Own, Whole<U>, Nest>, Keys, U: DeserializeOwned + Any, Nest> Route<T, Keys, U, Nest>
    for Foreign
{
    const ROUTED: Routed<T, U> = Routed {
        codec: probe::deserialized(Whole::NEW),
        parse: Some(super::parse),
        keys: if T::TYPE.is_tree() {
            Some(|| super::keys(|tree| U::deserialize(tree)))
        } else {
            None
        },
    };
}

/// Who reads a type with these `Items`, given its `LEFT_TO_SERDE`.
pub trait Reader<Items> {
    type Chosen;
}

impl<Items> Reader<Items> for Own {
    type Chosen = Items;
}

impl<Items> Reader<Items> for Foreign {
    type Chosen = Foreign;
}

pub const fn routed<T, Keys, Items, Left, U, Nest>(
    keys: Keys,
    items: Items,
    left: Left,
    _: Whole<U>,
) -> Routed<T, U>
where
    Left: Reader<Items, Chosen: Route<T, Keys, U, Nest>>,
{
    std::mem::forget((keys, items, left));
    Left::Chosen::ROUTED
}

impl<T, U> Routed<T, U> {
    /// For a field that has a `parse`.
    pub fn read(self, input: &Input<'_>, debug: Debugged<U>, declared: Declared) -> Parsed {
        self.parse.expect("the derive has looked")(input, debug, declared)
    }
}

type Parser<U> = fn(&Input<'_>, Debugged<U>, Declared) -> Parsed;
