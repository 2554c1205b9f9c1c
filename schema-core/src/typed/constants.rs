//! Constants and const expressions in attributes: checking their type, and looking into them.
//!
//! A `const fn` cannot call a trait's method. So [`Accepts`] names a concrete reader type for each
//! kind of constant, and generated code calls that type's inherent `const fn`.

use super::{
    Codec, Readable,
    probe::{Foreign, Own, Read},
};
use crate::{
    Secret,
    scalar::{Integer, Scalar},
    shape::{Computed, Constant, DefaultValue},
    value::Value,
    verify,
};
use std::{
    any::Any,
    collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque},
    marker::PhantomData,
    str::FromStr,
    sync::Arc,
};

/// A field type that a constant of type `D` can stand for.
#[diagnostic::on_unimplemented(
    message = "a constant of type `{D}` does not fit a field of type `{Self}`",
    label = "wrong type for this field",
    note = "to have a function called for the default, write `default_fn = f`"
)]
#[doc(hidden)]
pub trait Accepts<D, Items, Way> {
    /// How many lists, maps and tuples lie between the field and what the constant stands for.
    const DEPTH: usize = 0;
    const READER: Self::Reader;
    type Reader;

    fn supply(given: D) -> Value;
}

/// The ways in which a constant fits. `(W,)` is the way `W`, inside a container.
pub struct Itself;
pub struct AsText;
pub struct Unwrapped;
pub struct Listed;

/// A default or a fallback that is no literal.
pub struct Written {
    pub default_value: DefaultValue<'static>,
    /// Whether it is one item where the field holds several, or the like.
    pub has_wrong_shape: bool,
}

/// Reads a constant of type `D`.
pub struct Of<D>(PhantomData<D>);

/// Reads a constant that cannot be looked into.
pub struct Opaque;

/// A constant list of texts.
#[diagnostic::on_unimplemented(
    message = "a list of choices cannot be read from a constant of type `{Self}`",
    label = "write the list in place, as `[A, B]`"
)]
pub trait Texts {}

impl<const N: usize> Texts for [&'static str; N] {}
impl Texts for &'static [&'static str] {}

pub const fn reader<T: Accepts<D, I, Way>, D, I, Way>(_: Codec<T>, items: I, _: &D) -> T::Reader {
    std::mem::forget(items);
    T::READER
}

pub const fn depth<T: Accepts<D, I, Way>, D, I, Way>(_: Codec<T>, items: I, _: &D) -> usize {
    std::mem::forget(items);
    T::DEPTH
}

pub const fn texts<D: Texts>(_: &D) -> Of<D> {
    Of::NEW
}

pub fn supply<T: Accepts<D, I, Way>, D, I, Way>(_: Codec<T>, _: I, given: D) -> Value {
    T::supply(given)
}

/// A default that was made at load time, unless it is one item where the field holds several.
pub fn vetted<T>(codec: Codec<T>, value: Value) -> Value {
    (codec.take)(value).map_or(Value::Failed, codec.give)
}

/// A default that is `constant` if that could be read, and made at load time if not.
///
/// `is_whole` says whether what `make` supplies stands for the whole field.
pub const fn default_value(
    constant: Constant<'static>,
    is_whole: bool,
    make: &'static (dyn Fn() -> Value + Sync),
) -> Written {
    match is_opaque(&constant) {
        true => Written {
            default_value: DefaultValue::Computed(make, Computed::Pure),
            has_wrong_shape: !is_whole,
        },
        false => {
            Written { default_value: DefaultValue::Constant(constant), has_wrong_shape: false }
        }
    }
}

/// Whether a list of so many items can be a value of the type.
pub const fn takes_items<T>(codec: Codec<T>, count: usize) -> bool {
    !matches!(codec.ty.fixed_len(), Some(len) if len != count)
}

/// The flag of a bare `short`.
pub const fn initial(name: &str) -> Option<char> {
    if let Some((letter, _)) = verify::first_letter(name) { Some(letter) } else { None }
}

/// A text with `_` after it. `N` is its length plus one.
pub const fn underscored<const N: usize>(text: &str) -> [u8; N] {
    let mut bytes = [b'_'; N];
    bytes.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
    bytes
}

/// An `env_prefix` that is empty or ends in `_`, given as written and [`underscored`].
pub const fn env_prefix(written: &'static str, underscored: &'static [u8]) -> &'static str {
    match (written.as_bytes(), str::from_utf8(underscored)) {
        ([] | [.., b'_'], _) | (_, Err(_)) => written,
        (_, Ok(joined)) => joined,
    }
}

pub const fn integer(negative: bool, magnitude: u128) -> Constant<'static> {
    Constant::Scalar(Scalar::Integer(Integer::new(negative, magnitude)))
}

const fn is_opaque(constant: &Constant<'_>) -> bool {
    let Constant::List(mut items) = *constant else { return matches!(constant, Constant::Opaque) };
    while let [first, rest @ ..] = items
        && !is_opaque(first)
    {
        items = rest;
    }
    !items.is_empty()
}

impl<D> Of<D> {
    pub const NEW: Self = Of(PhantomData);
}

impl Of<&'static str> {
    pub const fn constant(self, text: &&'static str) -> Constant<'static> {
        Constant::text(text)
    }
}

impl<const N: usize> Of<[&'static str; N]> {
    pub const fn constant(self, texts: &'static [&'static str; N]) -> Constant<'static> {
        Constant::Texts(texts)
    }
}

impl Of<&'static [&'static str]> {
    pub const fn constant(self, texts: &&'static [&'static str]) -> Constant<'static> {
        Constant::Texts(texts)
    }
}

impl Opaque {
    pub const fn constant<D>(self, _: &D) -> Constant<'static> {
        Constant::Opaque
    }
}

macro_rules! accepts {
    ([$($generics:tt)*] $given:ty, $items:ty, $way:ty => $ty:ty: $reader:ty = $value:expr, $supply:expr $(, $depth:expr)?) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Accepts<$given, $items, $way> for $ty {
            $(const DEPTH: usize = $depth;)?
            const READER: Self::Reader = $value;
            type Reader = $reader;

            fn supply(given: $given) -> Value {
                $supply(given)
            }
        }
    };
}

/// A container accepts what its `T` does, and a constant of its own type.
macro_rules! container {
    ($levels:literal, $ty:ty $(, $($generics:tt)*)?) => {
        accepts!([T: Accepts<D, I, W>, D, I, W $(, $($generics)*)?] D, I, (W,) => $ty:
            T::Reader = T::READER, T::supply, T::DEPTH + $levels);

        #[diagnostic::do_not_recommend]
        impl<T, N $(, $($generics)*)?> Accepts<$ty, Own, (Itself, N)> for $ty
        where
            $ty: Read<Own, Own, N>,
        {
            const READER: Opaque = Opaque;
            type Reader = Opaque;

            fn supply(given: $ty) -> Value {
                given.give()
            }
        }
    };
}

/// A list also accepts an array or a slice of its items, or of texts.
macro_rules! list {
    ($ty:ty $(, $($generics:tt)*)?) => {
        container!(1, $ty $(, $($generics)*)?);
        accepts!([T, I, const N: usize $(, $($generics)*)?] [&'static str; N], I, AsText => $ty:
            Of<[&'static str; N]> = Of::NEW, unread);
        accepts!([T, I $(, $($generics)*)?] &'static [&'static str], I, AsText => $ty:
            Of<&'static [&'static str]> = Of::NEW, unread);
        accepts!([T: Accepts<T, I, Itself> + Clone, I $(, $($generics)*)?] &'static [T], I, Listed => $ty:
            Opaque = Opaque, |items: &[T]| Value::List(items.iter().cloned().map(T::supply).collect()));
    };
}

macro_rules! growable {
    ($ty:ty $(, $($generics:tt)*)?) => {
        list!($ty $(, $($generics)*)?);
        accepts!([T: Accepts<T, I, Itself>, I, const N: usize $(, $($generics)*)?] [T; N], I, Listed => $ty:
            Opaque = Opaque, |items: [T; N]| Value::List(items.into_iter().map(T::supply).collect()));
    };
}

accepts!([T: Readable] T, Own, Itself => T: T::Reader = <T as Readable>::READER, <T as Readable>::give);
accepts!([T: Any] T, Foreign, Itself => T: Opaque = Opaque, |given| Value::typed(given, Value::Opaque));
accepts!([T: Readable] &'static str, Own, AsText => T: Of<&'static str> = Of::NEW, text);
accepts!([T: FromStr] &'static str, Foreign, AsText => T: Of<&'static str> = Of::NEW, text);
accepts!([T: Accepts<D, I, W>, D, I, W] D, I, (W,) => (T, T): T::Reader = T::READER, T::supply, T::DEPTH + 1);
accepts!([T: Accepts<D, I, W>, D, I, W] D, I, (W,) => (T, T, T): T::Reader = T::READER, T::supply, T::DEPTH + 1);
container!(0, Option<T>);
container!(0, Secret<T>);
container!(0, Arc<T>);
container!(1, BTreeMap<K, T>, K);
container!(1, HashMap<K, T, S>, K, S);
list!([T; LEN], const LEN: usize);
growable!(Vec<T>);
growable!(VecDeque<T>);
growable!(Box<[T]>);
growable!(Arc<[T]>);
growable!(BTreeSet<T>);
growable!(HashSet<T, S>, S);
#[cfg(feature = "indexmap")]
growable!(indexmap::IndexSet<T, S>, S);
#[cfg(feature = "indexmap")]
container!(1, indexmap::IndexMap<K, T, S>, K, S);

fn text(given: &str) -> Value {
    Value::Text(given.into())
}

/// Lists of texts are read from their [`Constant`], which the compiler has checked.
fn unread<D>(_: D) -> Value {
    Value::Opaque
}
