//! What a hook may know besides its value.

use super::{Condition, Host, Reading, Resolver, Waiting, waiting::Question};
use crate::{
    issue::{Code, Draft, Origin, Problem, SharedProblem},
    layer::Layer,
    scalar::Scalar,
    shape::{Field, Role, Type, text_of},
    text::ascii,
    typed::Readable,
    value::Value,
};
use std::{
    any::{Any, TypeId},
    cell::{Cell, RefCell},
    fmt, iter, mem,
};

/// What `when`, `when_async`, `required_if` and `validate_with` can see.
///
/// A path such as `"tls"` or `"db.host"` is looked up in the hook's own struct, then in those around it. Asking for
/// one that does not exist fails the load. A field that is declared later is read ahead of its turn, so its own
/// hooks may run twice. Where hooks ask about each other in a circle, the first is seen as it is without its hooks.
pub struct Context<'c> {
    reading: Reading<'c>,
    origin: Option<Origin>,
    layers: &'c [Layer],
    host: &'c Host<'c>,
    asking: &'c [String],
    waiting: Option<&'c Waiting>,
    /// Set if the hook has met something that a later pass will know.
    is_early: Cell<bool>,
    /// A path that the hook asked for, and that leads nowhere.
    unknown: RefCell<Option<String>>,
}

impl Resolver<'_> {
    /// Calls a hook, and reports it if it asked for a setting that does not exist, and so got a false answer.
    pub(super) fn ask<R>(
        &mut self,
        reading: Reading<'_>,
        hook: impl FnOnce(&Context<'_>) -> R,
    ) -> R {
        let Resolver { layers, host, asking, waiting, .. } = *self;
        let origin = reading.winner().map(|winner| self.origin(winner));
        let context = Context {
            reading,
            origin,
            layers,
            host,
            asking,
            waiting,
            is_early: Cell::new(false),
            unknown: RefCell::default(),
        };
        let answer = hook(&context);
        // Where only a part of a shape is resolved, the setting may be in the rest.
        if let Some(path) = context.unknown.take().filter(|_| host.is_whole) {
            self.findings
                .fail(Draft::new(Problem::UnknownPathInHook(path)).path(reading.site.path()));
        }
        answer
    }

    /// The same for a condition. `None` if it cannot be told before an async hook has answered.
    pub(super) fn ask_whether(
        &mut self,
        reading: Reading<'_>,
        condition: Condition<'_>,
    ) -> Option<bool> {
        self.ask(reading, |context| Some(condition(context)).filter(|_| !context.is_early.get()))
    }
}

impl<'c> Context<'c> {
    /// The path of the hook's own field, such as `servers[2].port`.
    pub fn path(&self) -> String {
        self.reading.site.path()
    }

    /// Where the field's value came from. `None` if no source gave one.
    pub fn origin(&self) -> Option<&Origin> {
        self.origin.as_ref()
    }

    /// Another field of a built-in type or a unit enum.
    ///
    /// `None` if it is absent, failed or of another type.
    pub fn get<T: Readable>(&self, path: &str) -> Option<T> {
        self.look_at(path, as_type)
    }

    /// Another single value as text, or the name of a tagged section's kind or of a command.
    pub fn text(&self, path: &str) -> Option<String> {
        self.look_at(path, text_of)
    }

    /// Whether another field has a value other than `None`, `false` or an empty collection.
    pub fn is_set(&self, path: &str) -> bool {
        self.look_at(path, |value, _| Some(has_value(value))) == Some(true)
    }

    /// The value that the caller gave to `Loader::context`, if it is a `T`.
    pub fn value<T: Any>(&self) -> Option<&'c T> {
        self.host.user?.downcast_ref()
    }

    /// The answer of an async hook, or `None` until a later pass. `start` is called once in a load.
    pub(crate) fn awaited<
        T: Any + Clone + Send,
        F: Future<Output = Result<T, String>> + Send + 'static,
    >(
        &self,
        instance: usize,
        start: impl FnOnce() -> F,
    ) -> Result<Option<T>, SharedProblem> {
        let text = self.reading.winner().and_then(|winner| winner.node.text()).map(str::to_owned);
        let question = Question { path: self.path(), text, hook: TypeId::of::<F>(), instance };
        let start = || Some(start()).filter(|_| !self.is_early.get());
        let answer = self.waiting.ok_or(Problem::AsyncInBlockingLoad)?.get(question, start);
        self.is_early.set(answer.is_none());
        answer.transpose().map_err(|reason| SharedProblem::foreign(Code::Rejected, &reason))
    }

    fn look_at<R>(
        &self,
        path: &str,
        look: impl FnOnce(&Value, &Type<'_>) -> Option<R>,
    ) -> Option<R> {
        let mut scopes = iter::successors(self.reading.scope, |scope| scope.reading.scope);
        let found = scopes.find_map(|scope| {
            Some((scope, scope.fields.iter().position(|field| answers(field, path))?))
        });
        let Some((scope, index)) = found else {
            self.unknown.replace(Some(path.to_owned()));
            return None;
        };
        let ahead;
        let value = match scope.values.get(index) {
            Some(value) => value,
            None => {
                let asking = [self.asking, &[self.path()]].concat();
                let mut resolver = Resolver {
                    asking: &asking,
                    waiting: self.waiting,
                    ..Resolver::new(self.layers, self.host)
                };
                let given = scope.reading.given.iter().filter_map(|layer| layer.slot(index));
                ahead = resolver.member(scope, index, &mut given.collect());
                &ahead
            }
        };
        if value.is_failed() && self.waiting.is_some_and(Waiting::has_requests) {
            self.is_early.set(true);
        }
        find(&scope.fields[index], value, path).and_then(|(value, ty)| look(value, ty))
    }
}

impl fmt::Debug for Context<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Context")
            .field("path", &self.path())
            .field("origin", &self.origin)
            .finish_non_exhaustive()
    }
}

/// A value of a built-in type or a unit enum as a `T`, if it is one.
pub fn as_type<T: Readable>(value: &Value, ty: &Type<'_>) -> Option<T> {
    T::take(converted(value, ty, T::TYPE)?)
}

/// Whether a value is other than `None`, `false` or an empty collection.
pub fn has_value(value: &Value) -> bool {
    match value.plain() {
        Value::Failed | Value::Absent | Value::Scalar(Scalar::Bool(false)) => false,
        Value::List(items) => !items.is_empty(),
        Value::Map(pairs) => !pairs.is_empty(),
        _ => true,
    }
}

/// Going through the text lets any integer type ask for any other, and keeps two enums apart.
fn converted(value: &Value, ty: &Type<'_>, wanted: &Type<'_>) -> Option<Value> {
    let (Type::Leaf(held), Type::Leaf(wanted)) = (ty.bare(), wanted.bare()) else { return None };
    match value.plain() {
        _ if mem::discriminant(&held.kind) != mem::discriminant(&wanted.kind) => None,
        bytes @ Value::Bytes(_) => Some(bytes.to_plain()),
        _ => wanted.constant(&Scalar::Text(&text_of(value, ty)?), None).ok(),
    }
}

/// What is left of a path inside a field, if the path starts there.
fn below<'p>(field: &Field<'_>, path: &'p str) -> Option<&'p str> {
    let (first, rest) = path.split_once('.').unwrap_or((path, ""));
    match field.role {
        Role::Flatten => Some(path).filter(|path| !path.is_empty()),
        _ => ascii::equal_folded(field.name, first).then_some(rest),
    }
}

/// Whether a path leads to a field, or to one inside it.
pub(super) fn answers(field: &Field<'_>, path: &str) -> bool {
    let Some(rest) = below(field, path) else { return false };
    let records = match field.ty.bare() {
        _ if rest.is_empty() => return true,
        Type::Section(record) => std::slice::from_ref(*record),
        Type::Tagged(tagged) if rest == tagged.kind.name => return true,
        Type::Tagged(tagged) => tagged.variants,
        _ => &[],
    };
    records.iter().flat_map(|record| record.fields).any(|inner| answers(inner, rest))
}

pub(super) fn find<'v>(
    field: &'v Field<'v>,
    value: &'v Value,
    path: &str,
) -> Option<(&'v Value, &'v Type<'v>)> {
    let rest = below(field, path)?;
    let (record, values) = match (field.ty.bare(), value.plain()) {
        _ if rest.is_empty() => return Some((value, field.plain_type())),
        (Type::Section(record), values) => (*record, values),
        (Type::Tagged(tagged), _) if rest == tagged.kind.name => return Some((value, field.ty)),
        (Type::Tagged(tagged), Value::Variant(index, values)) => {
            (&tagged.variants[*index], values.plain())
        }
        _ => return None,
    };
    record
        .fields
        .iter()
        .zip(record.values(values))
        .find_map(|(inner, value)| find(inner, value, rest))
}
