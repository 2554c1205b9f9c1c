//! Calling the program's async functions on the engine's values.

use super::{
    Codec,
    hooks::{HookView, Outcome, inspect, take},
};
use crate::{
    issue::SharedProblem,
    resolve::{Context, Verdict},
    value::Value,
};
use std::{any::Any, fmt::Display};

/// What an async function may give for a `T`: that, or a `Result` of it.
#[diagnostic::on_unimplemented(
    message = "an async function that gives `{Self}` cannot fill a `{T}`",
    label = "it must give that type, or a `Result` of it whose error has `Display`"
)]
#[doc(hidden)]
pub trait Yields<T, Way> {
    fn result(self) -> Result<T, String>;
}

impl<T> Yields<T, ()> for T {
    fn result(self) -> Result<T, String> {
        Ok(self)
    }
}

impl<T, E: Display> Yields<T, (E,)> for Result<T, E> {
    fn result(self) -> Result<T, String> {
        self.map_err(|reason| reason.to_string())
    }
}

/// The same for a default, which for an `Option` may also be its inside.
#[diagnostic::on_unimplemented(
    message = "an async function that gives `{Self}` cannot give the default of a `{T}`",
    label = "it must give that type, or a `Result` of it whose error has `Display`"
)]
#[doc(hidden)]
pub trait YieldsDefault<T, Way> {
    fn result(self) -> Result<T, String>;
}

impl<D: Yields<T, Way>, T, Way> YieldsDefault<T, (Way,)> for D {
    fn result(self) -> Result<T, String> {
        Yields::result(self)
    }
}

impl<D: Yields<T, Way>, T, Way> YieldsDefault<Option<T>, (Way, ())> for D {
    fn result(self) -> Result<Option<T>, String> {
        Yields::result(self).map(Some)
    }
}

/// A `when_async` that is named, and so says itself whether it takes the context.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no async condition",
    label = "write an `async fn() -> bool`, or a closure that takes the `&Context` and gives a future that does not borrow it",
    note = "ask the context first, and await afterwards: `|context| {{ let on = context.is_set(\"tls\"); async move {{ … }} }}`"
)]
pub trait Condition<Future, Way> {
    fn start(self, context: &Context<'_>) -> Future;
}

impl<C: FnOnce() -> F, F> Condition<F, ()> for C {
    fn start(self, _: &Context<'_>) -> F {
        self()
    }
}

impl<C: FnOnce(&Context<'_>) -> F, F> Condition<F, ((),)> for C {
    fn start(self, context: &Context<'_>) -> F {
        self(context)
    }
}

/// Gives a closure its argument's type.
pub fn with_context<F, C: FnOnce(&Context<'_>) -> F>(condition: C) -> C {
    condition
}

/// The same for a transform.
pub fn call<U, F>(value: U, change: impl FnOnce(U) -> F) -> F {
    change(value)
}

pub fn when<F: Future<Output = bool> + Send + 'static, Way>(
    context: &Context<'_>,
    condition: impl Condition<F, Way>,
) -> bool {
    let answer = context.awaited(0, || {
        let future = condition.start(context);
        async { Ok(future.await) }
    });
    matches!(answer, Ok(Some(true)))
}

pub fn transform<T, U: Any + Clone + Send, F, Way>(
    codec: Codec<T>,
    view: HookView<T, U>,
    value: &mut Value,
    context: &Context<'_>,
    change: impl FnOnce(U) -> F,
) -> Outcome
where
    F: Future<Output: Yields<U, Way>> + Send + 'static,
    Way: 'static,
{
    let Some(inside) = (view.open)(take(codec.take, value)?) else {
        *value = Value::Absent;
        return Ok(());
    };
    let answer = context.awaited(0, || {
        let future = change(inside);
        async { Yields::result(future.await) }
    })?;
    *value = answer.map_or(Value::Failed, |inside| (codec.give)((view.wrap)(inside)));
    Ok(())
}

pub fn default<T: Any + Clone + Send, F, Way: 'static>(
    codec: Codec<T>,
    value: &mut Value,
    context: &Context<'_>,
    make: impl FnOnce() -> F,
) -> Outcome
where
    F: Future<Output: YieldsDefault<T, Way>> + Send + 'static,
{
    let answer = context.awaited(0, || {
        let future = make();
        async { YieldsDefault::result(future.await) }
    })?;
    *value = answer.map_or(Value::Failed, codec.give);
    Ok(())
}

/// The answer of a run-time shape's hook, or `None` until a later pass.
pub fn answer<H: ?Sized, T: Any + Clone + Send, F>(
    context: &Context<'_>,
    hook: &H,
    start: impl FnOnce(&H) -> F,
) -> Result<Option<T>, SharedProblem>
where
    F: Future<Output = Result<T, String>> + Send + 'static,
{
    context.awaited(std::ptr::from_ref(hook).addr(), || start(hook))
}

/// Starts an async check on a copy, since the value itself goes on into the struct.
pub fn validate<
    T: Any,
    U: Clone,
    E: Display,
    F: Future<Output = Result<(), E>> + Send + 'static,
>(
    codec: Codec<T>,
    view: HookView<T, U>,
    value: &mut Value,
    check: impl FnOnce(U) -> F,
) -> Option<Verdict> {
    let future = check(inspect(codec.take, value, |whole| (view.get)(whole).cloned()).ok()??);
    Some(Box::pin(async move { future.await.map_err(|reason| reason.to_string()) }))
}
