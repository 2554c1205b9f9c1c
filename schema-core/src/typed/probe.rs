//! Recognising a field's type by trait, so that aliases work.
//!
//! A [`Probe`] has an inherent constant where a bound holds and a trait's constant where it does
//! not. Two probes say whether a type's items and keys are ours or go through `FromStr`. With
//! that known, the compiler finds the one [`Read`] impl, whatever the nesting.

use super::{
    Codec, Readable,
    constants::Opaque,
    hooks::HookView,
    redaction::{Declared, Declares},
    unbox,
    view::{View, Viewed},
};
use crate::{
    shape::leaves,
    shape::{Kind, Type},
    value::Value,
};
use std::{any::Any, fmt::Display, marker::PhantomData, str::FromStr};

pub struct Probe<T>(PhantomData<T>);

/// The single values are [`Readable`].
pub struct Own;

/// The single values go through `FromStr`.
pub struct Foreign;

/// The single values are `U`s that the field's own parser makes.
pub struct Supplied<U>(PhantomData<U>);

/// The single values are `U`s that are deserialized from whole trees.
pub struct Whole<U>(PhantomData<U>);

/// A field type. `Nest` is `()` for a single value and `(N,)` for each container around it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a setting",
    label = "unsupported field type",
    note = "a setting is a built-in type, a type that derives `Schema`, or a type with `FromStr` whose error has `Display`",
    note = "it may be in an `Option`, `Secret`, list, set, map or tuple; a tuple that mixes these kinds needs a newtype",
    note = "for any other type use `#[schema(parse_with = f)]`, `#[schema(serde)]` or `#[schema(skip)]`"
)]
#[doc(hidden)]
pub trait Read<Keys, Items, Nest>: Sized + 'static {
    const TYPE: &'static Type<'static>;

    fn take(value: Value) -> Option<Self>;
    fn give(self) -> Value;
    /// The plain form of a value that cannot be taken apart, since it is shared.
    fn copy(&self) -> Value {
        Value::Opaque
    }
}

/// A field type that a parser of `U`s can fill.
#[diagnostic::on_unimplemented(
    message = "a parser that gives `{U}` cannot fill a field of type `{Self}`",
    label = "it must give the field's type, or that of its items"
)]
#[doc(hidden)]
pub trait ParsedAs<U, Keys, Nest>: Sized {
    const CODEC: Codec<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: Read<Keys, Supplied<U>, Nest>, U, Keys, Nest> ParsedAs<U, Keys, Nest> for T {
    const CODEC: Codec<T> = Codec { ty: T::TYPE, take: T::take, give: T::give };
}

/// A type whose single values are [`Readable`].
#[doc(hidden)]
pub trait OwnItems {
    type Nest;
}

/// A type with a map inside whose keys are [`Readable`].
#[doc(hidden)]
pub trait OwnKeys {}

/// A map that the engine fills itself.
pub trait KnownMap {
    type Item;
}

/// A type with a `Secret` inside.
#[doc(hidden)]
pub trait HoldsSecret {}

/// A type with an `Arc` or a boxed slice inside. Under `serde_compat`, released programs rely on serde reading it.
#[doc(hidden)]
pub trait Pointer {}

/// What a probe says where no bound holds.
pub trait Otherwise<T> {
    const ITEMS: Foreign = Foreign;
    const KEYS: Foreign = Foreign;
    const LEFT_TO_SERDE: Own = Own;
    const PLAIN: Option<Codec<T>> = None;
    const HOOK_VIEW: HookView<T, T> = HookView::WHOLE;
    const SECRET: bool = false;
    const DECLARED: Declared = None;
    const IS_OWN: bool = false;
    const READER: Opaque = Opaque;
    const VIEW: View<T> = None;
    const COPY: Option<fn(&T) -> T> = None;
    const FLATTENED: Whole<T> = Whole::NEW;
}

impl<T> Otherwise<T> for Probe<T> {}

impl<T: OwnItems> Probe<T> {
    pub const ITEMS: Own = Own;
    pub const IS_OWN: bool = true;
}

#[cfg(feature = "serde")]
impl<T: Pointer + serde::de::DeserializeOwned> Probe<T> {
    pub const LEFT_TO_SERDE: Foreign = Foreign;
}

impl<T: OwnKeys> Probe<T> {
    pub const KEYS: Own = Own;
}

impl<T: OwnItems + Read<Own, Own, T::Nest>> Probe<T> {
    pub const PLAIN: Option<Codec<T>> = Some(codec(Own, Own));
}

impl<T: Readable> Probe<T> {
    pub const READER: T::Reader = T::READER;
}

impl<T: Viewed> Probe<T> {
    pub const VIEW: View<T> = Some(Viewed::view);
}

impl<T: Clone> Probe<T> {
    pub const COPY: Option<fn(&T) -> T> = Some(T::clone);
}

impl<T: KnownMap> Probe<T> {
    /// What serde makes of a flattened field: each value of a map, or else the whole.
    pub const FLATTENED: Whole<T::Item> = Whole::NEW;
}

impl<U> Whole<U> {
    pub const NEW: Self = Whole(PhantomData);
}

impl<U> Probe<Option<U>> {
    pub const HOOK_VIEW: HookView<Option<U>, U> = HookView::OPTION;
}

impl<T: HoldsSecret> Probe<T> {
    pub const SECRET: bool = true;
}

impl<T: Declares> Probe<T> {
    pub const DECLARED: Declared = Some(T::has_secret);
}

pub const fn codec<T: Read<Keys, Items, Nest>, Keys, Items, Nest>(
    keys: Keys,
    items: Items,
) -> Codec<T> {
    std::mem::forget((keys, items));
    Codec { ty: T::TYPE, take: T::take, give: T::give }
}

/// The codec of a field whose own parser makes `U`s. `plain` is its built-in codec, if it has one.
pub const fn supplied<T: ParsedAs<U, Keys, Nest>, Keys, U, E, Nest>(
    keys: Keys,
    _parser: fn(&str) -> Result<U, E>,
    plain: Option<Codec<T>>,
) -> Codec<T> {
    std::mem::forget(keys);
    let own = T::CODEC;
    match plain {
        Some(plain) => Codec { ty: own.ty, ..plain },
        None => own,
    }
}

/// The type of a built-in codec.
pub const fn plain_type<T>(plain: Option<Codec<T>>) -> Option<&'static Type<'static>> {
    match plain {
        Some(plain) => Some(plain.ty),
        None => None,
    }
}

/// The codec of a `serde` field whose deserializer makes `U`s.
pub const fn deserialized<T: Read<Own, Whole<U>, Nest>, U, Nest>(item: Whole<U>) -> Codec<T> {
    codec(Own, item)
}

/// The `U` of a `serde` field: its type, or the inside of its `Option`.
pub const fn field_item<T, U>(_: HookView<T, U>) -> Whole<U> {
    Whole(PhantomData)
}

/// The `U` that a parser makes.
pub const fn parsed_item<U, E>(_: fn(&str) -> Result<U, E>) -> Whole<U> {
    Whole::NEW
}

/// The `U` of a `serde` field that is a `rest` map.
pub const fn map_item<T: IntoIterator<Item = (Key, U)>, Key, U>() -> Whole<U> {
    Whole(PhantomData)
}

impl<T: Readable> OwnItems for T {
    type Nest = ();
}

#[diagnostic::do_not_recommend]
impl<T: Readable, Keys> Read<Keys, Own, ()> for T {
    const TYPE: &'static Type<'static> = <T as Readable>::TYPE;

    fn take(value: Value) -> Option<Self> {
        <T as Readable>::take(value)
    }

    fn give(self) -> Value {
        <T as Readable>::give(self)
    }

    fn copy(&self) -> Value {
        Readable::view(self)
    }
}

/// Single values that stay in their box from the parser to the struct.
macro_rules! boxed {
    ($items:ty, $leaf:expr $(, $($bounds:tt)*)?) => {
        #[diagnostic::do_not_recommend]
        impl<T: Any $(+ $($bounds)*)?, Keys> Read<Keys, $items, ()> for T {
            const TYPE: &'static Type<'static> = &Type::Leaf($leaf);

            fn take(value: Value) -> Option<Self> {
                unbox(value)
            }

            fn give(self) -> Value {
                Value::typed(self, Value::Opaque)
            }
        }
    };
}

boxed!(Foreign, leaves::foreign::<T>(Kind::Foreign), FromStr<Err: Display>);
boxed!(Supplied<T>, leaves::CUSTOM);
boxed!(Whole<T>, leaves::DATA);
