//! The engine: layers in, one value or every issue out.

pub mod checks;
mod collections;
mod config_files;
mod context;
mod defaults;
mod hooks;
mod leaves;
mod parts;
mod pending;
mod rules;
mod variants;
mod wording;

pub use config_files::ConfigFile;
pub use context::Context;
pub use defaults::try_defaults;
pub use hooks::{Awaited, Condition, Hooks, Stage};
pub use parts::Parts;
pub use pending::{Pending, Verdict, refuse_pending, settle};
pub use rules::Rules;
pub use variants::{command, tagged};
pub use wording::holds_secret;

use crate::{
    issue::Findings,
    layer::{Layer, Node, Raw},
    origin::{self, Origin, Source},
    scalar::boolean::Words,
    shape::{Earlier, Field, Program, Record, Site, Step, Type},
    value::Value,
};
use std::{
    any::Any,
    io,
    path::{Path, PathBuf},
};

pub struct Resolver<'r> {
    /// Highest first.
    layers: &'r [Layer],
    host: &'r Host<'r>,
    pub findings: Findings,
    /// The async checks that are still to run.
    pub pending: Vec<Pending>,
    /// Told of each setting once it is resolved.
    pub observer: Option<&'r mut Observer<'r>>,
}

pub type Observer<'o> = dyn FnMut(&Resolved<'_>) + 'o;

/// What the engine needs from the outside world, which it does not touch itself.
#[derive(Clone, Copy)]
pub struct Host<'h> {
    pub parts: Parts,
    /// Reads a secret's file.
    pub read_file: &'h dyn Fn(&Path) -> io::Result<Raw>,
    pub home: &'h dyn Fn() -> Option<PathBuf>,
    pub words: Option<&'h Words>,
    /// The caller's value for hooks.
    pub user: Option<&'h dyn Any>,
    /// Whether it is a problem if no command is chosen.
    pub needs_command: bool,
    /// Which sources a message may send the user to.
    pub reads_args: bool,
    pub reads_variables: bool,
    pub reads_files: bool,
}

/// What one layer says about a setting.
#[derive(Clone, Copy)]
pub struct Given<'n> {
    /// The layer's position; [`Given::DEFAULT`] for a default.
    pub rank: usize,
    pub node: &'n Node,
}

/// A setting as it came out.
pub struct Resolved<'a> {
    pub site: &'a Site<'a>,
    pub field: &'a Field<'a>,
    pub given: &'a [Given<'a>],
    pub value: &'a Value,
    /// Whether the sources' value was passed over for a fallback, by `when`, or by a rule.
    pub passed_over: bool,
    layers: &'a [Layer],
}

impl Resolved<'_> {
    pub fn origin(&self, given: Given<'_>) -> Origin {
        given.origin(self.layers)
    }
}

/// How the values of one field are read.
#[derive(Clone, Copy)]
pub struct Reading<'f> {
    field: &'f Field<'f>,
    secret: bool,
    /// Whether each single value is checked as it is read, where its own origin is at hand.
    checked: bool,
}

impl Host<'_> {
    /// For data that comes from no process.
    pub const DETACHED: Host<'static> = Host {
        parts: Parts::ALL,
        read_file: &|_| Err(io::ErrorKind::Unsupported.into()),
        home: &|| None,
        words: None,
        user: None,
        needs_command: true,
        reads_args: false,
        reads_variables: false,
        reads_files: false,
    };
}

impl<'n> Given<'n> {
    pub const DEFAULT: usize = usize::MAX;

    fn origin(self, layers: &[Layer]) -> Origin {
        layers
            .get(self.rank)
            .map_or(origin::DEFAULT, |layer| layer.label.origin(self.node.first_value().place))
    }

    fn with<'m>(self, node: &'m Node) -> Given<'m> {
        Given { rank: self.rank, node }
    }

    #[inline]
    fn slot(self, index: usize) -> Option<Given<'n>> {
        self.node.slot(index).map(|node| self.with(node))
    }
}

impl<'r> Resolver<'r> {
    pub fn new(layers: &'r [Layer], host: &'r Host<'r>) -> Self {
        Resolver {
            layers,
            host,
            findings: Findings::default(),
            pending: Vec::new(),
            observer: None,
        }
    }

    pub fn program(&mut self, program: &Program<'_>) -> Value {
        let given = self.roots();
        self.record(&program.record, &Site::root(program), &given)
    }

    /// Resolves the layers as one value of any type.
    pub fn whole(&mut self, field: &Field<'_>, site: &Site<'_>) -> Value {
        let mut given = self.roots();
        given.retain(|given| !matches!(given.node.raw, Raw::Null));
        self.field(field, site, &given, false)
    }

    /// Resolves one field from what each layer says about it, unless a setting that excludes it has won.
    pub fn field(
        &mut self,
        field: &Field<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
        is_masked: bool,
    ) -> Value {
        let reading = Reading { field, secret: field.secret, checked: true };
        let (value, passed_over) =
            self.pipeline(reading, site, if is_masked { &[] } else { given });
        let passed_over = passed_over || is_masked;
        if let Some(observer) = &mut self.observer {
            observer(&Resolved {
                site,
                field,
                given,
                value: &value,
                passed_over,
                layers: self.layers,
            });
        }
        value
    }

    /// Whether a value comes from a config file or data, where lists and tables are written as such.
    fn is_from_tree(&self, given: Given<'_>) -> bool {
        self.layers
            .get(given.rank)
            .is_some_and(|layer| matches!(layer.label.source(), Source::File | Source::Data))
    }

    fn roots(&self) -> Vec<Given<'r>> {
        self.layers
            .iter()
            .enumerate()
            .map(|(rank, layer)| Given { rank, node: &layer.root })
            .collect()
    }

    #[inline]
    fn pipeline(
        &mut self,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
    ) -> (Value, bool) {
        match reading.field.extras.hooks {
            Some(hooks) => (hooks.run)(self, hooks, reading, site, given),
            None => (self.plain(reading, site, given), false),
        }
    }

    /// A field without its hooks: the winning value or the default, parsed and checked.
    fn plain(&mut self, reading: Reading<'_>, site: &Site<'_>, given: &[Given<'_>]) -> Value {
        let field = reading.field;
        let given = if field.is_group() && !given.iter().any(|given| says_something(given.node)) {
            &[]
        } else {
            given
        };
        let Some(winner) = given.first() else { return self.absent(reading, site) };
        let reported = self.findings.issues.len();
        let mut value = self.read(field.ty, reading, site, given);
        if value.is_failed() {
            self.blame_quotes(reading, site, *winner, reported);
        } else if let (Some(rich), Type::Map(..)) = (self.host.parts.rich, field.ty.bare()) {
            (rich.merge_default)(self, &mut value, reading, site, given);
        }
        if let Some(checks) = field.extras.checks.filter(|_| reading.checked) {
            (checks.checker.length)(self, &mut value, reading, site, Some(*winner));
        }
        value
    }

    /// Reads what the layers gave, of which there is at least one, as a type.
    fn read(
        &mut self,
        ty: &Type<'_>,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
    ) -> Value {
        let winner = given[0];
        match ty {
            Type::Leaf(leaf) => self.leaf(leaf, reading, site, winner),
            Type::Optional(_) if matches!(winner.node.raw, Raw::Cleared | Raw::Null) => {
                Value::Absent
            }
            Type::Optional(inner) | Type::Secret(inner) => self.read(inner, reading, site, given),
            // A null item of a list or a tuple takes the newtype's default.
            Type::Wrapped(_) if matches!(winner.node.raw, Raw::Null) => {
                self.rich(ty, reading, site, &[])
            }
            Type::Section(_) | Type::Tagged(_) | Type::Commands(_)
                if reading.field.extras.decode.is_none() =>
            {
                self.section(ty, reading, site, given)
            }
            _ => self.rich(ty, reading, site, given),
        }
    }

    /// A collection, a newtype, or a section that is written as JSON.
    fn rich(
        &mut self,
        ty: &Type<'_>,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
    ) -> Value {
        self.host
            .parts
            .rich
            .map_or(Value::Failed, |rich| (rich.compound)(self, ty, reading, site, given))
    }

    /// Layers merge down to one that clears the section.
    fn section(
        &mut self,
        ty: &Type<'_>,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
    ) -> Value {
        let end =
            given.iter().position(|given| !matches!(given.node.raw, Raw::Slots(_) | Raw::Null));
        if let Some(misfit) =
            end.map(|end| given[end]).filter(|last| !last.node.clears() || end == Some(0))
        {
            return self.mismatch("a table", reading, site, misfit);
        }
        let given = &given[..end.unwrap_or(given.len())];
        match ty {
            Type::Section(record) => self.record(record, site, given),
            Type::Tagged(tagged) => (tagged.resolve)(self, tagged, site, given),
            Type::Commands(commands) => (commands.resolve)(self, commands, site, given),
            _ => Value::Failed,
        }
    }

    /// A newtype's own attributes come first, then those of the field that holds it.
    fn wrapped(
        &mut self,
        inner: &Field<'_>,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
    ) -> Value {
        let (own, outer) = (inner.extras, reading.field.extras);
        let extras = crate::shape::Extras {
            unit: own.unit.or(outer.unit),
            delimiter: own.delimiter.or(outer.delimiter),
            arity: own.arity.or(outer.arity),
            decode: own.decode.or(outer.decode),
            resolve_path: own.resolve_path || outer.resolve_path,
            ..*own
        };
        let field = Field { extras: &extras, ..*inner };
        let (mut value, _) =
            self.pipeline(Reading { field: &field, checked: true, ..reading }, site, given);
        if let Some(checks) = outer.checks.filter(|_| reading.checked) {
            (checks.checker.items)(
                self,
                &mut value,
                inner.plain_type(),
                reading,
                site,
                given.first().copied(),
            );
        }
        value
    }

    fn record(&mut self, record: &Record<'_>, site: &Site<'_>, given: &[Given<'_>]) -> Value {
        match record.rules {
            Some(rules) => (rules.run)(self, rules, record, site, given),
            None => finish(record, self.members(record, site, given, &[])),
        }
    }

    /// Resolves each field. Those in `masked` lost to a setting that excludes them.
    fn members(
        &mut self,
        record: &Record<'_>,
        site: &Site<'_>,
        given: &[Given<'_>],
        masked: &[usize],
    ) -> Vec<Value> {
        let mut values = Vec::with_capacity(record.fields.len());
        let mut own = Vec::with_capacity(given.len());
        let mut unread: Vec<_> =
            given.iter().map(|given| (given.rank, given.node.slots())).collect();
        for (index, field) in record.fields.iter().enumerate() {
            own.clear();
            // Slots are in order, so each layer is passed over once.
            for (rank, slots) in &mut unread {
                if let [(slot, node), rest @ ..] = *slots
                    && *slot == index
                {
                    *slots = rest;
                    own.push(Given { rank: *rank, node });
                }
            }
            let earlier = Earlier { fields: record.fields, values: &values };
            let value = self.field(
                field,
                &Site { parent: Some(site), step: Step::Field(field), earlier },
                &own,
                masked.contains(&index),
            );
            values.push(value);
        }
        values
    }
}

fn finish(record: &Record<'_>, mut values: Vec<Value>) -> Value {
    if values.iter().any(Value::is_failed) {
        Value::Failed
    } else if record.transparent {
        values.pop().unwrap_or_default()
    } else {
        Value::List(values)
    }
}

/// An empty table says nothing.
fn says_something(node: &Node) -> bool {
    match &node.raw {
        Raw::Null => false,
        Raw::Slots(slots) => slots.iter().any(|(_, child)| says_something(child)),
        _ => true,
    }
}
