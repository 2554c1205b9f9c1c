//! Looking into a value that the program made, such as its `Default`.
//!
//! It is borrowed, since no field can be moved out of a type that has `Drop`.

use super::{Codec, Readable};
use crate::value::Value;

/// A type whose values can be copied into the engine's own form.
#[doc(hidden)]
pub trait Viewed {
    /// A part that cannot be copied is opaque.
    fn view(&self) -> Value;
}

pub type View<T> = Option<fn(&T) -> Value>;

impl<T: Readable> Viewed for T {
    fn view(&self) -> Value {
        Readable::view(self)
    }
}

/// A value that is handed over, with its parts in sight where that can be had.
pub fn owned<T: 'static>(codec: Codec<T>, view: View<T>, value: T) -> Value {
    match view.map(|view| view(&value)) {
        None | Some(Value::Opaque) => (codec.give)(value),
        Some(seen) if seen.is_whole() => seen,
        Some(seen) => Value::typed(value, seen),
    }
}

pub fn variant(index: usize, record: Value) -> Value {
    Value::Variant(index, Box::new(record))
}

/// A field of a borrowed value.
pub fn borrowed<T: 'static>(
    codec: Codec<T>,
    view: View<T>,
    copy: Option<fn(&T) -> T>,
    value: &T,
) -> Value {
    match (view.map_or(Value::Opaque, |view| view(value)), copy) {
        (seen, Some(copy)) if !seen.is_whole() => owned(codec, view, copy(value)),
        (seen, _) => seen,
    }
}
