//! Calling the program's typed functions on the engine's values.

use super::{
    Codec, Readable,
    redaction::{self, Debugged, Declared},
    view::{self, View},
};
use crate::{
    issue::Code,
    issue::{Problem, SharedProblem},
    layer::{Node, Place, Raw},
    resolve::Context,
    shape::leaves,
    shape::{Input, Parsed},
    value::Value,
};
use std::{any::Any, fmt::Display, marker::PhantomData, sync::Arc};

pub(super) type Outcome = Result<(), SharedProblem>;

/// The way from a field's type `T` to the `U` that its hooks see: the inside of an `Option`.
pub struct HookView<T, U> {
    pub(super) get: fn(&T) -> Option<&U>,
    pub(super) open: fn(T) -> Option<U>,
    pub(super) wrap: fn(U) -> T,
}

impl<T> HookView<T, T> {
    pub const WHOLE: Self = HookView { get: |whole| Some(whole), open: Some, wrap: |whole| whole };
}

impl<U> HookView<Option<U>, U> {
    pub const OPTION: Self = HookView { get: Option::as_ref, open: |option| option, wrap: Some };
}

/// What a `default_fn` may return for a field: its type, or the inside of its `Option`.
#[diagnostic::on_unimplemented(
    message = "a function that returns `{Self}` cannot give the default of a `{T}`",
    label = "wrong return type for this field"
)]
#[doc(hidden)]
pub trait Fills<T, Way> {
    fn fill(self) -> T;
}

impl<T> Fills<T, ()> for T {
    fn fill(self) -> T {
        self
    }
}

impl<T> Fills<Option<T>, ((),)> for T {
    fn fill(self) -> Option<T> {
        Some(self)
    }
}

/// A validator `F` whose parameter is an `A`. Calling it through this lets one that takes `&str` check
/// a `String`, and gives one that takes its value by value an error that says so.
pub struct Validator<F, A>(F, PhantomData<fn(A)>);

pub fn validator<F: FnOnce(A) -> R, A, R>(function: F) -> Validator<F, A> {
    Validator(function, PhantomData)
}

pub fn validator_with<'c, 'i, A, R>(
    function: impl FnOnce(A, &'c Context<'i>) -> R,
    context: &'c Context<'i>,
) -> Validator<impl FnOnce(A) -> R, A> {
    validator(move |value| function(value, context))
}

impl<'v, F, U: ?Sized> Validator<F, &'v U> {
    pub fn check<R>(self, value: &'v U) -> R
    where
        F: FnOnce(&'v U) -> R,
    {
        (self.0)(value)
    }
}

/// What `check` means for a validator that takes no reference: an error.
pub trait ByValue<F, A>: Sized {
    fn check<V, R>(self, _: V) -> R
    where
        F: FnOnce(A) -> R,
        A: Reference,
    {
        unreachable!("no type implements `Reference`")
    }
}

impl<F, A> ByValue<F, A> for Validator<F, A> {}

#[diagnostic::on_unimplemented(
    message = "a validator borrows the value, but this one takes a `{Self}`",
    label = "change its parameter to `&{Self}`"
)]
pub trait Reference {}

pub fn computed<T: 'static, D: Fills<T, Way>, Way>(
    codec: Codec<T>,
    view: View<T>,
    make: impl FnOnce() -> D,
) -> Value {
    view::owned(codec, view, make().fill())
}

pub fn by_default<T: Default + 'static>(codec: Codec<T>, view: View<T>) -> Value {
    view::owned(codec, view, T::default())
}

pub fn parse<U: Any, E: Display>(
    input: &Input<'_>,
    parser: fn(&str) -> Result<U, E>,
    debug: Debugged<U>,
    declared: Declared,
) -> Parsed {
    let is_secret = redaction::is_secret::<U>() || redaction::is_declared(declared);
    match parser(input.text) {
        Ok(value) if is_secret || redaction::holds_secret(&value, debug) == Some(true) => {
            let node = Arc::new(Node::new(Raw::text(input.text), Place::default()));
            Ok(Value::typed(value, Value::Tree { node, has_secret: true }))
        }
        Err(_) if is_secret => Err(Problem::InvalidSecret.into()),
        outcome => leaves::adopt(outcome, input.text),
    }
}

/// After `parse_with`: gives a value of a built-in type the form that checks look at.
pub fn refresh<T>(plain: Option<Codec<T>>, value: &mut Value) -> Outcome {
    if let Some(codec) = plain {
        *value = (codec.give)(take(codec.take, value)?);
    }
    Ok(())
}

pub fn transform<T, U>(
    codec: Codec<T>,
    view: HookView<T, U>,
    value: &mut Value,
    change: impl FnOnce(U) -> U,
) -> Outcome {
    let inside = (view.open)(take(codec.take, value)?);
    *value = inside.map_or(Value::Absent, |inside| (codec.give)((view.wrap)(change(inside))));
    Ok(())
}

pub fn validate<T: Any, U, E: Display>(
    codec: Codec<T>,
    view: HookView<T, U>,
    value: &mut Value,
    check: impl FnOnce(&U) -> Result<(), E>,
) -> Outcome {
    let verdict = inspect(codec.take, value, |whole| (view.get)(whole).map_or(Ok(()), check))?;
    verdict.map_err(|reason| SharedProblem::foreign(Code::Rejected, &reason))
}

pub fn validate_with<T: Any, U, E: Display>(
    codec: Codec<T>,
    view: HookView<T, U>,
    value: &mut Value,
    context: &Context<'_>,
    check: impl FnOnce(&U, &Context<'_>) -> Result<(), E>,
) -> Outcome {
    validate(codec, view, value, |inside| check(inside, context))
}

/// A type's own `validate`.
pub fn validate_whole<T: Readable, E: Display>(
    value: &mut Value,
    check: impl FnOnce(&T) -> Result<(), E>,
) -> Outcome {
    validate(Codec { ty: T::TYPE, take: T::take, give: T::give }, HookView::WHOLE, value, check)
}

/// The last stage of a type that serde makes `from` or `try_from` a `T`.
pub fn convert<T, Made: Any, E: Display>(
    codec: Codec<T>,
    value: &mut Value,
    convert: impl FnOnce(T) -> Result<Made, E>,
) -> Outcome {
    let plain = value.to_plain();
    let made = convert(take(codec.take, value)?);
    *value = Value::typed(
        made.map_err(|reason| SharedProblem::foreign(Code::Rejected, &reason))?,
        plain,
    );
    Ok(())
}

/// Gives a closure its argument's type.
pub fn holds(context: &Context<'_>, condition: impl FnOnce(&Context<'_>) -> bool) -> bool {
    condition(context)
}

pub(super) fn inspect<T: Any, R>(
    from: fn(Value) -> Option<T>,
    value: &mut Value,
    look: impl FnOnce(&T) -> R,
) -> Result<R, SharedProblem> {
    let plain = value.to_plain();
    let typed = take(from, value)?;
    let seen = look(&typed);
    *value = Value::typed(typed, plain);
    Ok(seen)
}

pub(super) fn take<T>(take: fn(Value) -> Option<T>, value: &mut Value) -> Result<T, SharedProblem> {
    take(std::mem::take(value)).ok_or_else(|| Problem::MistypedValue.into())
}
