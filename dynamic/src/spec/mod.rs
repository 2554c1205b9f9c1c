//! Describing a shape at run time.

mod attributes;
mod checks;
pub mod derived;
pub mod former;
mod objects;
mod secrets;

use crate::{Shape, Value, value::engine};
use confshape_core::{
    error::Error,
    issue::SharedProblem,
    resolve::{Context, Verdict},
    shape::{ConfigCommand, Field, Length, Program, RuleKind, Type},
    typed::Readable,
};
use std::{fmt, pin::Pin, sync::Arc};

/// A description of a value: its type, its checks, and, as a field, its default and its names.
///
/// Every method gives a new spec, and none fails. [`build`](Self::build) reports all mistakes at once.
#[derive(Clone)]
#[must_use]
pub struct Spec {
    pub(crate) kind: Kind,
    pub(crate) presence: Presence,
    pub(crate) secret: bool,
    pub(crate) default: Option<Default>,
    pub(crate) names: Names,
    pub(crate) checks: Vec<Check>,
    pub(crate) message: Option<String>,
    pub(crate) hooks: Hooks,
    /// The derived field or program that gives whatever is not set here.
    pub(crate) base: Option<&'static Field<'static>>,
    pub(crate) program: Option<&'static Program<'static>>,
    /// On the item of a derived collection: the collection's field.
    pub(crate) inherited: Option<&'static Field<'static>>,
    pub(crate) mistakes: Vec<String>,
}

/// What an object does with keys that are none of its fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UnknownKeys {
    /// Each is a problem.
    Refuse,
    /// They are dropped.
    Strip,
    /// They are passed through.
    Keep,
}

#[derive(Clone)]
pub enum Kind {
    Typed(&'static Type<'static>),
    /// A derived field, with its own default, checks and hooks.
    Derived(&'static Field<'static>),
    List(Arc<Spec>),
    Tuple(Vec<Spec>),
    Map(Arc<Spec>),
    Object(Object),
    /// With the key that picks the variant, unless the value's form does.
    Union(Option<String>, Vec<(String, Spec)>),
}

#[derive(Clone, Default)]
pub struct Object {
    pub fields: Vec<(String, Spec)>,
    pub unknown: Option<UnknownKeys>,
    pub rest: Option<Arc<Spec>>,
    pub rules: Vec<(RuleKind, Vec<String>)>,
    pub former: Vec<(String, former::Fate)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    /// As its type and its default make it.
    Natural,
    Optional,
    Required,
}

#[derive(Clone)]
pub enum Default {
    Value(Value),
    Function(Arc<dyn Fn() -> Value + Send + Sync>),
    Awaited(Arc<dyn Fn() -> Later<Value> + Send + Sync>),
}

#[derive(Clone, Default)]
pub struct Names {
    pub doc: Option<String>,
    pub short: Option<char>,
    pub env: Option<String>,
    pub aliases: Vec<String>,
    pub unit: Option<String>,
    pub meta: Vec<(String, String)>,
    pub deprecated: Option<String>,
    pub hidden: bool,
    pub read_only: bool,
    pub positional: bool,
    pub nullable: bool,
    pub allow_empty: bool,
    pub env_keys: bool,
    pub append: bool,
    pub no_file: bool,
    pub project: Option<bool>,
    pub steers: Option<confshape_core::shape::Contents>,
    pub name: Option<String>,
    pub env_prefix: Option<String>,
    pub env_separator: Option<String>,
    pub profile_env: Option<String>,
    pub config_command: bool,
    /// The code of that command, which only the loader has.
    pub config_table: Option<&'static ConfigCommand>,
}

#[derive(Clone)]
pub enum Check {
    Range {
        low: Option<Value>,
        high: Option<Value>,
        inclusive: bool,
    },
    Len(Length),
    OneOf(Value),
    NoneOf(Value),
    #[cfg(feature = "regex")]
    Pattern(String, Arc<dyn Fn(&str) -> bool + Send + Sync>),
}

/// What an async hook gives, or the reason why it cannot.
pub type Later<T> = Pin<Box<dyn Future<Output = Result<T, String>> + Send>>;
pub type Condition = Arc<dyn Fn(&Context<'_>) -> bool + Send + Sync>;
pub type Validator = Arc<dyn Fn(&Value, &Context<'_>) -> Result<(), SharedProblem> + Send + Sync>;

#[derive(Clone, Default)]
pub struct Hooks {
    pub when: Option<Condition>,
    /// Whether `when` waits for a future.
    pub waits: bool,
    pub required_if: Option<Condition>,
    pub replacements: Vec<(Value, Value)>,
    pub transforms: Vec<Arc<dyn Fn(Value) -> Value + Send + Sync>>,
    pub awaited_transforms: Vec<Arc<dyn Fn(Value) -> Later<Value> + Send + Sync>>,
    pub validators: Vec<Validator>,
    pub excluded: Vec<Spec>,
    pub pipes: Vec<Spec>,
    pub awaited: Vec<Arc<dyn Fn(Value) -> Verdict + Send + Sync>>,
    pub fallback: Option<Value>,
}

impl Spec {
    /// A built-in scalar such as `u16`, `String` or `Duration`, or a type that derives `Schema`.
    pub fn of<T: Readable>() -> Spec {
        Spec::new(Kind::Typed(T::TYPE))
    }

    /// Any value at all.
    pub fn any() -> Spec {
        Spec::new(Kind::Typed(&Type::Leaf(engine::ANY)))
    }

    /// An object with no fields yet.
    pub fn object() -> Spec {
        Spec::new(Kind::Object(Object::default()))
    }

    /// A list of any length.
    pub fn list(item: Spec) -> Spec {
        Spec::new(Kind::List(Arc::new(item)))
    }

    /// A list of exactly these items.
    pub fn tuple(items: impl IntoIterator<Item = Spec>) -> Spec {
        Spec::new(Kind::Tuple(items.into_iter().collect()))
    }

    /// A map from any text to such values.
    pub fn map(item: Spec) -> Spec {
        Spec::new(Kind::Map(Arc::new(item)))
    }

    /// One of several objects, which its `kind` picks by name.
    pub fn tagged(variants: impl IntoIterator<Item = (impl Into<String>, Spec)>) -> Spec {
        let variants = variants
            .into_iter()
            .map(|(name, spec)| (name.into(), spec.reshaped("tagged", |_, _| {})));
        Spec::new(Kind::Union(Some("kind".to_owned()), variants.collect()))
    }

    /// Renames the `kind` of a [`tagged`](Self::tagged) spec, in every source and in the value.
    pub fn tag(self, name: impl Into<String>) -> Spec {
        self.with(|spec| match &mut spec.kind {
            Kind::Union(Some(tag), _) => *tag = name.into(),
            _ => spec.mistakes.push("`tag` needs a spec from `tagged`".to_owned()),
        })
    }

    /// One of several specs, which the form of the value picks. The names are for messages.
    ///
    /// The first that can read the value wins, among those that are meant for such a value.
    pub fn untagged(variants: impl IntoIterator<Item = (impl Into<String>, Spec)>) -> Spec {
        let variants = variants.into_iter().map(|(name, spec)| (name.into(), spec));
        Spec::new(Kind::Union(None, variants.collect()))
    }

    /// Checks the definition, as the compiler checks a derived one.
    ///
    /// # Errors
    /// With an issue for each clash of names, bad default, and check or operation that does not fit its type.
    pub fn build(self) -> Result<Shape, Error> {
        Shape::new(self)
    }

    pub(crate) fn new(kind: Kind) -> Spec {
        Spec {
            kind,
            presence: Presence::Natural,
            secret: false,
            default: None,
            names: Names::default(),
            checks: Vec::new(),
            message: None,
            hooks: Hooks::default(),
            base: None,
            program: None,
            inherited: None,
            mistakes: Vec::new(),
        }
    }

    /// Whether the keys of this field stand in the object around it.
    pub(crate) fn is_inlined(&self) -> bool {
        self.base.is_some_and(|base| !base.names_itself())
    }

    pub(crate) fn is_hidden(&self) -> bool {
        self.names.hidden || self.base.is_some_and(|base| base.extras().hidden)
    }

    fn with(mut self, change: impl FnOnce(&mut Spec)) -> Spec {
        change(&mut self);
        self
    }
}

impl Object {
    /// What the values of unknown keys must be, if they are taken at all.
    pub fn rest(&self) -> Option<&Spec> {
        self.rest.as_deref()
    }
}

impl fmt::Debug for Spec {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A default may be a secret.
        out.debug_struct("Spec").field("keys", &self.keys()).finish_non_exhaustive()
    }
}

fn later<V: Into<Value>, E: fmt::Display>(
    future: impl Future<Output = Result<V, E>> + Send + 'static,
) -> Later<Value> {
    Box::pin(async { future.await.map(Into::into).map_err(|reason| reason.to_string()) })
}
