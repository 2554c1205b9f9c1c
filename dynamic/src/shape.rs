//! A spec that has been checked, and applying it to values.

use crate::{
    Spec, Value,
    lower::Tables,
    value::{engine, steps},
};
use bumpalo::Bump;
use confshape_core::{
    bind::{Binder, Document},
    error::{self, Error},
    issue::Source,
    issue::{Code, Draft, Findings, Issue, Problem},
    layer::{Dialect, Layer},
    resolve::{self, Host, Pending, Resolver, Waiting},
    shape::{self, ConfigCommand, Field, Program, Record, Site, Step},
    value::Value as Parsed,
};
use self_cell::MutBorrow;
use serde::{Deserialize, Deserializer};
use std::{cell::RefCell, fmt, sync::Arc};

/// A sound shape, made by [`Spec::build`]. It is cheap to clone, and can be shared between threads.
#[derive(Clone)]
pub struct Shape(Arc<Built>);

self_cell::self_cell! {
    /// A spec and its tables, which borrow from it and from the arena.
    struct Built {
        owner: (Spec, MutBorrow<Bump>),
        #[covariant]
        dependent: Lowered,
    }
}

struct Lowered<'a> {
    program: Program<'a>,
    /// The spec as one value.
    whole: Field<'a>,
}

/// A value as far as it could be made.
pub(crate) struct Outcome {
    pub value: Value,
    pub findings: Findings,
    pending: Vec<Pending>,
}

impl Shape {
    pub(crate) fn new(spec: Spec) -> Result<Shape, Error> {
        let built = Built::try_new((spec, MutBorrow::new(Bump::new())), |(spec, arena)| {
            let tables = Tables { arena: arena.borrow_mut(), findings: Some(RefCell::default()) };
            let lowered = Lowered { program: tables.program(spec), whole: tables.field("", spec) };
            let mut findings = tables.findings.unwrap_or_default().into_inner();
            if findings.issues.is_empty() {
                findings = resolve::try_defaults(&lowered.program, false);
            }
            if findings.issues.is_empty() {
                Ok(lowered)
            } else {
                Err(error::invalid(findings, None))
            }
        });
        built.map(|built| Shape(Arc::new(built)))
    }

    /// The spec, to look into or to reshape.
    pub fn spec(&self) -> Spec {
        self.own_spec().clone()
    }

    /// Checks a value, and gives it with its types read and its defaults filled in.
    ///
    /// # Errors
    /// With every problem, each with its full path. Also if the shape has an async hook.
    pub fn check(&self, value: &Value) -> Result<Value, Error> {
        self.evaluate("", value).blocking()
    }

    /// As [`check`](Self::check), on data from any format that describes itself.
    ///
    /// One value is read, and text after it is the caller's to refuse. For async hooks, deserialize
    /// a [`Value`] and call [`check_async`](Self::check_async).
    ///
    /// # Errors
    /// As [`check`](Self::check), or if the data cannot be read.
    pub fn check_data<'de>(&self, data: impl Deserializer<'de>) -> Result<Value, Error> {
        let unreadable = |error| refusal(Problem::UnreadableData(format!("{error}")), "");
        self.check(&Value::deserialize(data).map_err(unreadable)?)
    }

    /// As [`check`](Self::check), and runs the async hooks concurrently.
    ///
    /// # Errors
    /// With every problem, each with its full path.
    pub fn check_async(
        &self,
        value: &Value,
    ) -> impl Future<Output = Result<Value, Error>> + Send + use<> {
        self.evaluate_async("", value)
    }

    /// Checks a new value against the spec at a path, and puts it into a value of this shape.
    ///
    /// The rules and validators of the objects around it must hold too. A tagged section is set as a whole.
    ///
    /// # Errors
    /// If the path names nothing, the field is read-only or the value is refused. `target` then stays as it was.
    pub fn set(
        &self,
        target: &mut Value,
        path: &str,
        value: impl Into<Value>,
    ) -> Result<(), Error> {
        let unknown = || refusal(Problem::NoSuchSetting, path);
        let (mut spec, mut is_locked) = (self.spec(), self.own_spec().names.read_only);
        for step in steps(path) {
            spec = spec.child(step).ok_or_else(unknown)?;
            is_locked |= spec.names.read_only;
        }
        if is_locked || holds_read_only(&spec) {
            return Err(refusal(Problem::ReadOnly, path));
        }
        let checked = evaluate(&spec, path, &value.into()).blocking()?;
        let mut changed = target.clone();
        place(&mut changed, &Vec::from_iter(steps(path)), checked).ok_or_else(unknown)?;
        // An object that the path had to create must have its other required fields.
        let parents = steps(path).scan(String::new(), |parent, step| {
            let next = if step.contains('.') {
                format!("{parent}[{step}]")
            } else {
                format!("{parent}.{step}")
            };
            Some(std::mem::replace(parent, next))
        });
        if let Some(created) = parents.skip(1).find(|parent| target.get(parent).is_none()) {
            let created = created.trim_start_matches('.');
            let (spec, value) =
                self.own_spec().at(created).zip(changed.get(created)).ok_or_else(unknown)?;
            let whole = evaluate(&spec, created, value).blocking()?;
            place(&mut changed, &Vec::from_iter(steps(created)), whole).ok_or_else(unknown)?;
        }
        // A finished value need not pass as input, so only the complaints that the change brings count.
        let before = self.evaluate("", target).findings.issues;
        let mut findings = self.evaluate("", &changed).findings;
        let is_inside =
            |issue: &Issue| steps(issue.path()).take(steps(path).count()).eq(steps(path));
        findings.issues.retain(|issue| {
            !before.contains(issue)
                && (!is_inside(issue) || matches!(issue.code(), Code::Conflict | Code::Requirement))
        });
        if !findings.issues.is_empty() {
            return Err(error::invalid(findings, None));
        }
        *target = changed;
        Ok(())
    }

    /// A value of this shape without its hidden fields.
    pub fn visible(&self, value: &Value) -> Value {
        visible(value, self.own_spec())
    }

    /// Runs the engine on one value. `name` starts the paths of its issues.
    pub(crate) fn evaluate(&self, name: &str, value: &Value) -> Outcome {
        run(self.own_spec(), self.0.borrow_dependent().whole, name, value, None)
    }

    /// The same, in as many passes as the async hooks need. The first is made at once.
    pub(crate) fn evaluate_async(
        &self,
        name: &'static str,
        value: &Value,
    ) -> impl Future<Output = Result<Value, Error>> + Send + use<> {
        let (shape, mut waiting) = (self.clone(), Waiting::default());
        let pass = move |value: &Value, waiting: &Waiting| {
            run(shape.own_spec(), shape.0.borrow_dependent().whole, name, value, Some(waiting))
        };
        let mut outcome = pass(value, &waiting);
        let value = if waiting.has_requests() { value.clone() } else { Value::Null };
        async move {
            while waiting.has_requests() {
                waiting.answer().await;
                outcome = pass(&value, &waiting);
            }
            resolve::settle(std::mem::take(&mut outcome.pending), &mut outcome.findings).await;
            outcome.blocking()
        }
    }

    fn own_spec(&self) -> &Spec {
        &self.0.borrow_owner().0
    }
}

impl fmt::Debug for Shape {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Shape").field("spec", self.own_spec()).finish()
    }
}

impl shape::Described for Shape {
    fn program(&self) -> &Program<'_> {
        &self.0.borrow_dependent().program
    }
}

/// The shape with the code of the command `config`, if its spec asks for that.
pub fn with_config_command(shape: &Shape, table: &'static ConfigCommand) -> Option<Shape> {
    let mut spec = shape.own_spec().names.config_command.then(|| shape.spec())?;
    spec.names.config_table = Some(table);
    Shape::new(spec).ok()
}

/// What the engine made of the shape's program. `None` if it failed.
pub fn finish(shape: &Shape, value: Parsed) -> Option<Value> {
    (!value.is_failed()).then(|| engine::of_spec(&value, shape.own_spec()))
}

/// As [`Shape::evaluate`], for a part of a shape, which has no tables of its own.
pub(crate) fn evaluate(spec: &Spec, name: &str, value: &Value) -> Outcome {
    run(spec, Tables { arena: &Bump::new(), findings: None }.field(name, spec), name, value, None)
}

fn run(
    spec: &Spec,
    field: Field<'_>,
    name: &str,
    value: &Value,
    waiting: Option<&Waiting>,
) -> Outcome {
    let field = field.renamed(name, shape::Role::Named);
    let program = Program {
        env_prefix: None,
        ..spec.program.copied().unwrap_or(Program::new(Record::new(&[], ""), None, None))
    };
    let root = Site::root(&program);
    let site =
        if name.is_empty() && field.is_group() { root } else { root.child(Step::Field(&field)) };
    let (mut layer, mut from_keys) =
        (Layer::new(Source::Data, Dialect::Tree, "data".to_owned()), Findings::default());
    let mut binder = Binder {
        label: &layer.label,
        findings: &mut from_keys,
        unknown_keys: program.unknown_keys,
        document: Document::Value,
    };
    layer.root = binder.bind(engine::node(value, 0), field.ty, &site);
    let layers = [layer];
    let mut resolver = Resolver::new(&layers, &Host::DETACHED);
    resolver.waiting = waiting;
    let parsed = resolver.whole(&field, &site);
    resolver.findings.absorb(from_keys);
    let value = if parsed.is_failed() { Value::Null } else { engine::of_spec(&parsed, spec) };
    Outcome { value, findings: resolver.findings, pending: resolver.pending }
}

impl Outcome {
    pub fn blocking(mut self) -> Result<Value, Error> {
        resolve::refuse_pending(self.pending, &mut self.findings);
        if self.findings.issues.is_empty() {
            Ok(self.value)
        } else {
            Err(error::invalid(self.findings, None))
        }
    }
}

fn refusal(problem: Problem, path: &str) -> Error {
    error::single(Draft::new(problem).path(path.to_owned()))
}

fn holds_read_only(spec: &Spec) -> bool {
    use crate::spec::Kind;
    let is_locked = |inner: &Spec| inner.names.read_only || holds_read_only(inner);
    match &spec.kind {
        Kind::Object(object) => object.fields.iter().any(|(_, inner)| is_locked(inner)),
        Kind::Union(_, variants) => variants.iter().any(|(_, inner)| is_locked(inner)),
        Kind::Tuple(items) => items.iter().any(is_locked),
        Kind::List(item) | Kind::Map(item) => is_locked(item),
        Kind::Typed(_) | Kind::Derived(_) => false,
    }
}

/// `None` if the path leads through something that cannot hold it.
fn place(target: &mut Value, path: &[&str], value: Value) -> Option<()> {
    let [step, rest @ ..] = path else {
        *target = value;
        return Some(());
    };
    match target {
        Value::List(items) => place(items.get_mut(step.parse::<usize>().ok()?)?, rest, value),
        Value::Object(fields) if rest.is_empty() && value == Value::Null => {
            fields.retain(|(name, _)| name != step);
            Some(())
        }
        Value::Object(fields) => {
            let at = fields.iter().position(|(name, _)| name == step).unwrap_or_else(|| {
                fields.push(((*step).to_owned(), Value::Object(Vec::new())));
                fields.len() - 1
            });
            place(&mut fields[at].1, rest, value)
        }
        _ => None,
    }
}

fn visible(value: &Value, spec: &Spec) -> Value {
    let shown = |step: &str, item: &Value| match spec.child(step) {
        Some(child) => (!child.is_hidden()).then(|| visible(item, &child)),
        None => Some(item.clone()),
    };
    match value {
        Value::Object(fields) => Value::Object(
            fields
                .iter()
                .filter_map(|(name, item)| Some((name.clone(), shown(name, item)?)))
                .collect(),
        ),
        Value::List(items) => Value::List(
            items
                .iter()
                .enumerate()
                .filter_map(|(at, item)| shown(&at.to_string(), item))
                .collect(),
        ),
        single => single.clone(),
    }
}
