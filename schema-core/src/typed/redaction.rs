//! Telling whether a value that the program's own code has read holds a secret.
//!
//! A type that derives `Schema` declares its secrets. No trait is common to those of other crates, such as
//! secrecy's, but each keeps its value out of `Debug`, and says so there.

use super::{Readable, probe::Whole};
use crate::shape::{Contents, Field, Record, Type};
use std::{
    any::{TypeId, type_name},
    borrow::Cow,
    cell::RefCell,
    collections::{BTreeMap, BTreeSet, HashMap, HashSet, LinkedList, VecDeque},
    fmt::{self, Debug, Write},
    rc::Rc,
    sync::{Arc, Mutex, RwLock},
};

/// Tells whether a type declares a secret. It takes the types that have been asked already, since through serde a
/// type may hold itself. That is also why it is a function and no constant.
pub type Declared = Option<fn(&mut Vec<TypeId>) -> bool>;

/// A type of ours, or one of std's containers around one.
pub trait Declares {
    fn has_secret(asked: &mut Vec<TypeId>) -> bool;
}

impl<T: Readable> Declares for T {
    fn has_secret(asked: &mut Vec<TypeId>) -> bool {
        if asked.contains(&TypeId::of::<T>()) {
            return false;
        }
        asked.push(TypeId::of::<T>());
        type_has_secret(T::TYPE, asked)
    }
}

macro_rules! containers {
    ($($ty:ty $(where [$($generics:tt)*])?,)*) => {$(
        impl<T: Declares, $($($generics)*)?> Declares for $ty {
            fn has_secret(asked: &mut Vec<TypeId>) -> bool {
                T::has_secret(asked)
            }
        }
    )*};
}

containers! {
    Option<T>, Vec<T>, VecDeque<T>, LinkedList<T>, BTreeSet<T>, Box<[T]>, Arc<[T]>, Rc<[T]>,
    Arc<T>, Rc<T>, Mutex<T>, RwLock<T>, RefCell<T>,
    [T; N] where [const N: usize],
    (K, T) where [K],
    HashSet<T, S> where [S],
    BTreeMap<K, T> where [K],
    HashMap<K, T, S> where [K, S],
}

#[cfg(feature = "indexmap")]
containers! {
    indexmap::IndexSet<T, S> where [S],
    indexmap::IndexMap<K, T, S> where [K, S],
}

impl<T: Declares + Clone> Declares for Cow<'static, [T]> {
    fn has_secret(asked: &mut Vec<TypeId>) -> bool {
        T::has_secret(asked)
    }
}

/// The way to a `U`'s `Debug`, if it has one.
pub type Debugged<U> = Option<fn(&U) -> &dyn Debug>;

/// What `debug` means for a type that has none.
pub trait WithoutDebug<U> {
    fn debug(&self) -> Debugged<U> {
        None
    }
}

impl<U> WithoutDebug<U> for Whole<U> {}

impl<U: Debug> Whole<U> {
    pub fn debug(&self) -> Debugged<U> {
        Some(|value| value)
    }
}

/// Whether the type is plainly a secret, which is all that can be told if no value could be read.
pub fn is_secret<U>() -> bool {
    type_name::<U>().contains("secrecy::")
}

pub fn is_declared(declared: Declared) -> bool {
    declared.is_some_and(|has_secret| has_secret(&mut Vec::new()))
}

/// Whether a value is or holds a secret. `None` if there is no telling.
pub fn holds_secret<U>(value: &U, debug: Debugged<U>) -> Option<bool> {
    if is_secret::<U>() { Some(true) } else { Some(is_redacted(debug?(value))) }
}

fn type_has_secret(ty: &Type<'_>, asked: &mut Vec<TypeId>) -> bool {
    let mut in_record =
        |record: &Record<'_>| record.fields.iter().any(|field| field_has_secret(field, asked));
    match *ty {
        Type::Leaf(_) => false,
        Type::Secret(_) => true,
        Type::Section(record) => in_record(record),
        Type::Tagged(tagged) => tagged.variants.iter().any(in_record),
        Type::Commands(commands) => commands.holds.any(Contents::SECRET),
        Type::Wrapped(field, _) => field_has_secret(field, asked),
        Type::Tuple(items, _) => items.iter().any(|item| type_has_secret(item, asked)),
        Type::Optional(inner) | Type::List(inner, ..) | Type::Map(_, inner, _) => {
            type_has_secret(inner, asked)
        }
    }
}

fn field_has_secret(field: &Field<'_>, asked: &mut Vec<TypeId>) -> bool {
    field.is_concealed()
        || type_has_secret(field.ty, asked)
        || field.extras().declared_secret.is_some_and(|has_secret| has_secret(asked))
}

fn is_redacted(value: &dyn Debug) -> bool {
    /// Fails at the first mark, and keeps nothing.
    struct Search;

    impl Write for Search {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            let has_mark = piece.contains("REDACTED") || piece.contains(crate::value::REDACTED);
            if has_mark { Err(fmt::Error) } else { Ok(()) }
        }
    }

    write!(Search, "{value:?}").is_err()
}
