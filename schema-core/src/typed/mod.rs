//! The bridge between Rust types and the engine. Everything generic is here, and it is thin.

pub mod awaited;
pub mod constants;
mod containers;
#[cfg(feature = "jiff")]
mod dates;
pub mod display;
pub mod field_type;
pub mod hooks;
pub mod paths;
pub mod probe;
pub mod redaction;
mod scalars;
#[cfg(feature = "secrecy")]
mod secrecy;
pub mod shown;
pub mod view;

use crate::{
    shape::{Field, Program, Record, Type},
    value::Value,
};
use std::{
    any::{Any, TypeId},
    sync::OnceLock,
};

/// What `#[derive(Schema)]` implements.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not derive `Schema`",
    label = "needs `#[derive(Schema)]`"
)]
pub trait Shaped: Sized + 'static {
    #[doc(hidden)]
    const TYPE: &'static Type<'static>;
    #[doc(hidden)]
    const PROGRAM: &'static Program<'static>;
    #[doc(hidden)]
    const READER: Self::Reader;
    /// Looks into a constant of this type.
    #[doc(hidden)]
    type Reader;
    /// A [`Mode`], which says whether any hook inside is async.
    #[doc(hidden)]
    type Mode;

    /// The record of `PROGRAM`, built on first use. See [`Commands`](crate::shape::Commands) for why.
    #[doc(hidden)]
    fn record() -> Record<'static>;
    /// The doc comment as plain text, made on first use.
    #[doc(hidden)]
    fn plain_doc() -> &'static str;
    #[doc(hidden)]
    fn assemble(value: Value) -> Option<Self>;
    #[doc(hidden)]
    fn disassemble(self) -> Value {
        Value::typed(self, Value::Opaque)
    }
    /// The value of its record, as far as that can be copied.
    #[doc(hidden)]
    fn view(&self) -> Value {
        Value::Opaque
    }
}

/// A built-in scalar, or a type that derives `Schema`.
///
/// Use it as a bound. Its items are not stable, so it cannot be implemented by hand.
pub trait Readable: Sized + 'static {
    #[doc(hidden)]
    const TYPE: &'static Type<'static>;
    #[doc(hidden)]
    const READER: Self::Reader;
    #[doc(hidden)]
    type Reader;

    #[doc(hidden)]
    fn take(value: Value) -> Option<Self>;
    #[doc(hidden)]
    fn give(self) -> Value;
    #[doc(hidden)]
    fn view(&self) -> Value;
}

/// What a `subcommand` field holds.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an enum of commands",
    label = "a `subcommand` field holds an enum that derives `Schema`, or an `Option` of one"
)]
pub trait CommandSet {
    const COMMANDS: &'static Type<'static>;
}

pub struct Mode<const ASYNC: bool>;

/// The mode of a type that has no async hook.
#[diagnostic::on_unimplemented(
    message = "these settings have an async hook, which a blocking load cannot run",
    label = "use `.loader().process_args().process_env().load_async().await`"
)]
pub trait Blocking {}

impl Blocking for Mode<false> {}

/// How to read one field type.
pub struct Codec<T> {
    pub ty: &'static Type<'static>,
    pub take: fn(Value) -> Option<T>,
    pub give: fn(T) -> Value,
}

/// The values of a record's fields, in order.
pub struct Fields(std::vec::IntoIter<Value>);

/// A table that is built on first use.
#[derive(Default)]
pub struct LazyFields(OnceLock<Vec<Field<'static>>>);

impl Fields {
    /// `None` if the record failed.
    pub fn of(value: Value) -> Option<Fields> {
        if let Value::List(values) = value { Some(Fields(values.into_iter())) } else { None }
    }

    /// The next field. It cannot fail, because a constructor with an exit for each field compiles to
    /// code that grows with the square of their number.
    pub fn next<T>(&mut self, take: fn(Value) -> Option<T>) -> T {
        self.0.next().and_then(take).expect("the engine gives each field a value of its own type")
    }
}

impl LazyFields {
    pub const fn new() -> Self {
        LazyFields(OnceLock::new())
    }

    pub fn get(&'static self, build: fn() -> Vec<Field<'static>>) -> &'static [Field<'static>] {
        self.0.get_or_init(build)
    }
}

/// The position of a variant and the value of its fields.
pub fn variant(value: Value) -> Option<(usize, Value)> {
    match value {
        Value::Variant(index, fields) => Some((index, *fields)),
        Value::Scalar(crate::scalar::Scalar::Choice(index)) => Some((index, Value::Absent)),
        _ => None,
    }
}

/// Takes a value that is already a `T` out of its box.
pub fn unbox<T: Any>(value: Value) -> Option<T> {
    match value.into_any()?.downcast() {
        Ok(boxed) => Some(*boxed),
        Err(_) => None,
    }
}

/// The same, but builds any other value.
pub fn unbox_or<T: Any>(value: Value, build: impl FnOnce(Value) -> Option<T>) -> Option<T> {
    if value.is_typed_as(TypeId::of::<T>()) { unbox(value) } else { build(value) }
}

impl<T> Clone for Codec<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Codec<T> {}

#[diagnostic::do_not_recommend]
impl<T: Shaped> Readable for T {
    const TYPE: &'static Type<'static> = <T as Shaped>::TYPE;
    const READER: Self::Reader = <T as Shaped>::READER;
    type Reader = <T as Shaped>::Reader;

    fn take(value: Value) -> Option<Self> {
        unbox_or(value, T::assemble)
    }

    fn give(self) -> Value {
        self.disassemble()
    }

    fn view(&self) -> Value {
        Shaped::view(self)
    }
}

impl<T: Shaped> Shaped for Box<T> {
    const TYPE: &'static Type<'static> = <T as Shaped>::TYPE;
    const PROGRAM: &'static Program<'static> = T::PROGRAM;
    const READER: constants::Opaque = constants::Opaque;
    type Reader = constants::Opaque;
    type Mode = T::Mode;

    fn record() -> Record<'static> {
        T::record()
    }

    fn plain_doc() -> &'static str {
        T::plain_doc()
    }

    fn assemble(value: Value) -> Option<Self> {
        <T as Readable>::take(value).map(Box::new)
    }

    fn view(&self) -> Value {
        Shaped::view(&**self)
    }
}

impl<T: CommandSet> CommandSet for Option<T> {
    const COMMANDS: &'static Type<'static> = &Type::Optional(T::COMMANDS);
}

impl<T: CommandSet> CommandSet for Box<T> {
    const COMMANDS: &'static Type<'static> = T::COMMANDS;
}
