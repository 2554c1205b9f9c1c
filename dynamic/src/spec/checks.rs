//! The checks and hooks of a spec. They run in the order of a derived field's.

use super::{Check, Spec, later};
use crate::Value;
use confshape_core::{
    issue::Code, issue::SharedProblem, resolve::Context, shape::Length, typed::awaited,
};
use std::{
    fmt::Display,
    ops::{Bound, RangeBounds},
    sync::Arc,
};

impl Spec {
    /// Bounds a number, a character, a duration or a size; on a collection, each item.
    pub fn range<V: Into<Value> + Clone>(mut self, range: impl RangeBounds<V>) -> Spec {
        let end = |bound: Bound<&V>| match bound {
            Bound::Included(value) | Bound::Excluded(value) => Some(value.clone().into()),
            Bound::Unbounded => None,
        };
        if matches!(range.start_bound(), Bound::Excluded(_)) {
            self.mistakes.push("a range must include its start".to_owned());
        }
        let inclusive = matches!(range.end_bound(), Bound::Included(_));
        self.check(Check::Range {
            low: end(range.start_bound()),
            high: end(range.end_bound()),
            inclusive,
        })
    }

    /// Bounds the characters of a text or the items of a collection.
    pub fn len(self, range: impl RangeBounds<usize>) -> Spec {
        let min = match range.start_bound() {
            Bound::Included(min) => *min,
            Bound::Excluded(below) => below.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(max) => max.checked_add(1),
            Bound::Excluded(end) => Some(*end),
            Bound::Unbounded => None,
        };
        self.check(Check::Len(Length { min, end }))
    }

    /// Admits only these values.
    pub fn one_of(self, values: impl IntoIterator<Item = impl Into<Value>>) -> Spec {
        self.check(Check::OneOf(Vec::from_iter(values).into()))
    }

    /// Refuses these values.
    pub fn none_of(self, values: impl IntoIterator<Item = impl Into<Value>>) -> Spec {
        self.check(Check::NoneOf(Vec::from_iter(values).into()))
    }

    /// Refuses one value.
    pub fn deny(self, value: impl Into<Value>) -> Spec {
        self.none_of([value])
    }

    /// Requires a match of a regular expression somewhere in the text. Needs the `regex` feature.
    #[cfg(feature = "regex")]
    pub fn pattern(self, pattern: &str) -> Spec {
        match confshape_core::shape::pattern::compile(pattern) {
            Ok(matches) => self.check(Check::Pattern(pattern.to_owned(), Arc::new(matches))),
            Err(reason) => self.with(|spec| spec.mistakes.push(reason)),
        }
    }

    /// Words the failure of any of the checks above.
    pub fn message(self, message: impl Into<String>) -> Spec {
        Spec { message: Some(message.into()), ..self }
    }

    /// Admits one single value as it is, whatever the type and the checks say.
    pub fn allow(self, value: impl Into<Value>) -> Spec {
        let value = value.into();
        self.replace(value.clone(), value)
    }

    /// Gives `output` for the single value `input`, whatever the type and the checks say.
    pub fn replace(self, input: impl Into<Value>, output: impl Into<Value>) -> Spec {
        self.with(|spec| spec.hooks.replacements.push((input.into(), output.into())))
    }

    /// Changes a given value before it is checked.
    pub fn transform<V: Into<Value>>(
        self,
        change: impl Fn(Value) -> V + Send + Sync + 'static,
    ) -> Spec {
        self.with(|spec| spec.hooks.transforms.push(Arc::new(move |value| change(value).into())))
    }

    /// Changes a given value after the other transforms. The shape then needs `check_async` or `load_async`.
    pub fn transform_async<V, E, F>(
        self,
        change: impl Fn(Value) -> F + Send + Sync + 'static,
    ) -> Spec
    where
        V: Into<Value>,
        E: Display,
        F: Future<Output = Result<V, E>> + Send + 'static,
    {
        self.with(|spec| {
            spec.hooks.awaited_transforms.push(Arc::new(move |value| later(change(value))))
        })
    }

    /// Adds a check of the program's own.
    pub fn validate<E: Display>(
        self,
        check: impl Fn(&Value) -> Result<(), E> + Send + Sync + 'static,
    ) -> Spec {
        self.validate_with(move |value, _| check(value))
    }

    /// Adds a check that can see the other fields.
    pub fn validate_with<E: Display>(
        self,
        check: impl Fn(&Value, &Context<'_>) -> Result<(), E> + Send + Sync + 'static,
    ) -> Spec {
        let check = move |value: &Value, context: &Context<'_>| {
            check(value, context).map_err(|reason| SharedProblem::foreign(Code::Rejected, &reason))
        };
        self.with(|spec| spec.hooks.validators.push(Arc::new(check)))
    }

    /// Adds an async check. The shape then needs [`Shape::check_async`](crate::Shape::check_async) or `load_async`.
    pub fn validate_async<E: Display, F: Future<Output = Result<(), E>> + Send + 'static>(
        self,
        check: impl Fn(Value) -> F + Send + Sync + 'static,
    ) -> Spec {
        self.with(|spec| {
            spec.hooks.awaited.push(Arc::new(move |value| {
                let verdict = check(value);
                Box::pin(async move { verdict.await.map_err(|reason| reason.to_string()) })
            }));
        })
    }

    /// Refuses a value that the other spec accepts.
    pub fn exclude(self, other: Spec) -> Spec {
        self.with(|spec| spec.hooks.excluded.push(other))
    }

    /// Passes the checked value on to another spec, and gives what that gives.
    ///
    /// Unless this spec is a secret as a whole, the two must have their secrets in the same places.
    pub fn pipe(self, next: Spec) -> Spec {
        self.with(|spec| spec.hooks.pipes.push(next))
    }

    /// Replaces a value that failed, with a warning, as `fallback` does.
    pub fn catch(self, value: impl Into<Value>) -> Spec {
        self.with(|spec| spec.hooks.fallback = Some(value.into()))
    }

    /// Passes over what is given unless the condition holds.
    pub fn when(self, condition: impl Fn(&Context<'_>) -> bool + Send + Sync + 'static) -> Spec {
        self.with(|spec| {
            spec.hooks.when = Some(Arc::new(condition));
            spec.hooks.waits = false;
        })
    }

    /// As [`when`](Self::when), with a future that does not borrow the context.
    ///
    /// The shape then needs `check_async` or `load_async`.
    pub fn when_async<F: Future<Output = bool> + Send + 'static>(
        self,
        condition: impl Fn(&Context<'_>) -> F + Send + Sync + 'static,
    ) -> Spec {
        let holds = move |context: &Context<'_>| {
            let answer = awaited::answer(context, &condition, |condition| {
                let future = condition(context);
                async { Ok(future.await) }
            });
            matches!(answer, Ok(Some(true)))
        };
        self.when(holds).with(|spec| spec.hooks.waits = true)
    }

    /// Requires the field if the condition holds.
    pub fn required_if(
        self,
        condition: impl Fn(&Context<'_>) -> bool + Send + Sync + 'static,
    ) -> Spec {
        self.with(|spec| spec.hooks.required_if = Some(Arc::new(condition)))
    }

    fn check(self, check: Check) -> Spec {
        self.with(|spec| spec.checks.push(check))
    }
}
