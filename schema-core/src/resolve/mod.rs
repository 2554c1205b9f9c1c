//! The engine: layers in, one value or every issue out.

pub mod checks;

mod collections;
#[cfg(feature = "trees")]
mod config_files;
mod context;
mod defaults;
mod fields;
mod hooks;
mod leaves;
mod parts;
mod pending;
mod records;
mod rules;
mod variants;
mod wording;

#[cfg(feature = "trees")]
pub use config_files::ConfigFile;
pub use context::Context;
pub use defaults::try_defaults;
pub use hooks::{Awaited, Condition, Hooks, Stage};
pub use parts::Parts;
pub use pending::{Pending, Verdict, refuse_pending, settle};
pub use rules::Rules;
pub use variants::{command, tagged};

use crate::{
    issue::Findings,
    layer::{Layer, Node, Raw},
    origin::{self, Origin, Source},
    outlined::Many,
    shape::{Field, Program, Site},
    value::Value,
    words::Words,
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
    pub pending: Many<Pending>,
    /// Told of each setting once it is resolved.
    pub observer: Option<&'r mut Observer<'r>>,
    /// A trial leaves the layers as they are, for the run that follows it.
    is_trial: bool,
}

pub type Observer<'o> = dyn FnMut(&Resolved<'_>) + 'o;

/// What the engine needs from the outside world, which it does not touch itself.
#[derive(Clone, Copy)]
pub struct Host<'h> {
    pub parts: Parts,
    pub files: Option<&'h dyn Files>,
    pub words: Option<&'h Words>,
    /// The caller's value for hooks.
    pub user: Option<&'h dyn Any>,
    /// Whether a whole program is resolved, and not a part of a shape or a default by itself.
    pub is_whole: bool,
    /// Whether it is a problem if no command is chosen.
    pub needs_command: bool,
    /// Which sources a message may send the user to.
    pub reads_args: bool,
    pub reads_variables: bool,
    pub reads_files: bool,
}

/// The file system, for settings that name a file.
pub trait Files {
    fn read_secret(&self, path: &Path) -> io::Result<Raw>;
    fn home(&self) -> Option<PathBuf>;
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

/// The value that is being read: a field's own, or one inside it.
#[derive(Clone, Copy)]
pub struct Reading<'f> {
    field: &'f Field<'f>,
    site: &'f Site<'f>,
    secret: bool,
    /// Whether each single value is checked as it is read, where its own origin is at hand.
    checked: bool,
}

impl<'r> Resolver<'r> {
    #[inline]
    pub fn new(layers: &'r [Layer], host: &'r Host<'r>) -> Self {
        Resolver {
            layers,
            host,
            findings: Findings::default(),
            pending: Many::default(),
            observer: None,
            is_trial: false,
        }
    }

    pub fn program(&mut self, program: &Program<'_>) -> Value {
        let site = &Site::root(program);
        match self.layers {
            // Arguments and variables, as most loads have, need no list.
            [a, b] => self.record(
                &program.record,
                site,
                &[Given { rank: 0, node: &a.root }, Given { rank: 1, node: &b.root }],
            ),
            _ => self.record(&program.record, site, &self.roots()),
        }
    }

    /// Resolves the layers as one value of any type.
    #[inline]
    pub fn whole(&mut self, field: &Field<'_>, site: &Site<'_>) -> Value {
        let mut given = self.roots();
        given.retain(|given| !matches!(given.node.raw, Raw::Null));
        self.field(field, site, &given, false)
    }

    fn trial(&self) -> Self {
        Resolver { is_trial: true, ..Resolver::new(self.layers, self.host) }
    }

    fn roots(&self) -> Vec<Given<'r>> {
        let mut roots = Vec::with_capacity(self.layers.len());
        for layer in self.layers {
            roots.push(Given { rank: roots.len(), node: &layer.root });
        }
        roots
    }

    fn source(&self, given: Given<'_>) -> Source {
        self.layers.get(given.rank).map_or(Source::Default, |layer| layer.label.source())
    }

    /// Whether a value comes from a config file or data, where lists and tables are written as such.
    fn is_from_tree(&self, given: Given<'_>) -> bool {
        matches!(self.source(given), Source::File | Source::Data)
    }

    fn origin(&self, given: Given<'_>) -> Origin {
        given.origin(self.layers)
    }
}

impl Host<'_> {
    /// For data that comes from no process.
    pub const DETACHED: Host<'static> = Host {
        parts: Parts::ALL,
        files: None,
        words: None,
        user: None,
        is_whole: false,
        needs_command: true,
        reads_args: false,
        reads_variables: false,
        reads_files: false,
    };
}

impl<'n> Given<'n> {
    pub const DEFAULT: usize = usize::MAX;

    #[inline(never)]
    fn origin(self, layers: &[Layer]) -> Origin {
        match layers.get(self.rank) {
            Some(layer) => layer.label.origin(self.node.first_value().place),
            None => origin::DEFAULT,
        }
    }

    fn with<'m>(self, node: &'m Node) -> Given<'m> {
        Given { rank: self.rank, node }
    }

    fn slot(self, index: usize) -> Option<Given<'n>> {
        Some(self.with(self.node.slot(index)?))
    }
}

impl Resolved<'_> {
    pub fn origin(&self, given: Given<'_>) -> Origin {
        given.origin(self.layers)
    }
}

impl<'f> Reading<'f> {
    fn of(field: &'f Field<'f>, site: &'f Site<'f>) -> Self {
        Reading { field, site, secret: field.secret, checked: true }
    }

    /// The same for a value inside this one.
    fn at(&self, site: &'f Site<'f>) -> Self {
        Reading { site, ..*self }
    }
}

/// What each layer says at a slot.
fn children<'n>(given: &[Given<'n>], index: usize) -> Vec<Given<'n>> {
    let mut own = Vec::new();
    for layer in given {
        if let Some(child) = layer.slot(index) {
            own.push(child);
        }
    }
    own
}
