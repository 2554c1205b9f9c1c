//! The engine: layers in, one value or every issue out.
//!
//! `fields` is the path that every field takes. The other files are reached from it through the tables.

pub mod checks;

mod appending;
mod context;
mod defaults;
mod deprecated;
mod doubts;
mod early;
mod fields;
mod flags;
mod hooks;
mod implied;
mod indirect;
mod lists;
mod maps;
mod merging;
mod newtypes;
mod pending;
mod reading;
mod refusals;
mod review;
mod rules;
mod splitting;
mod trees;
mod typos;
mod untagged;
mod variants;
mod waiting;

pub use appending::appended;
pub use context::{Context, as_type, has_value};
pub use defaults::try_defaults;
pub use deprecated::warn_of_deprecated;
pub use early::Early;
pub use flags::flags;
pub use hooks::{Awaited, Condition, Hooks, Intercept, Stage};
pub use indirect::{Anchor, anchor};
pub use lists::list;
pub use maps::map;
pub use newtypes::newtype;
pub use pending::{Pending, Verdict, refuse_pending, settle};
pub use reading::{Given, Reading};
pub use review::{Review, Unchecked};
pub use rules::Rules;
pub use trees::merged_tree;
pub use untagged::untagged;
pub use variants::{command, tagged};
pub use waiting::Waiting;

use crate::{
    issue::{Findings, Origin},
    layer::{Dialect, Layer, Raw, Syntax},
    shape::{DefaultValue, Field, Program, Site, TruthWords, Type},
    value::Value,
};
use reading::Scope;
use std::{
    any::Any,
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
    /// Set if the load can wait for async hooks.
    pub waiting: Option<&'r Waiting>,
    /// The paths of the fields whose hooks wait for this resolver's answer. See [`Context`].
    asking: &'r [String],
    /// Set while a text is tried on an enum that holds a secret, which the text may have been meant for.
    conceals: bool,
}

/// Reads what the layers gave as a type that has parts.
pub type Read = fn(&mut Resolver<'_>, &Type<'_>, Reading<'_>) -> Value;

pub type Observer<'o> = dyn FnMut(&Resolved<'_>) + 'o;

/// Stands between a field and its `default_fn` or `default_async`, and may give what an earlier load got.
pub type DefaultCache = dyn Fn(&Site<'_>, &mut dyn FnMut() -> Value) -> Value + Send;

/// What the engine needs from the outside world, which it does not touch itself.
#[derive(Clone, Copy)]
pub struct Host<'h> {
    pub files: Option<&'h dyn Files>,
    pub words: Option<&'h TruthWords>,
    /// The caller's value for hooks.
    pub user: Option<&'h dyn Any>,
    pub default_cache: Option<&'h DefaultCache>,
    /// Set if the load only checks.
    pub review: Option<&'h Review>,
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
    /// The content of a secret's file as a value of this type, or why there is none.
    fn read_secret(&self, path: &Path, ty: &Type<'_>) -> Raw;

    fn home(&self) -> Option<PathBuf>;
}

/// A setting as it came out.
pub struct Resolved<'a> {
    pub site: &'a Site<'a>,
    pub field: &'a Field<'a>,
    pub given: &'a [Given<'a>],
    pub value: &'a Value,
    /// Whether the sources' value was passed over for a fallback, by `when`, or by a rule.
    pub passed_over: bool,
    /// Not set on a given value that hooks are about to see. The final one follows, unless it is a newtype's.
    pub is_final: bool,
    /// Set on a part of a larger value, which was not resolved by itself.
    pub is_implied: bool,
    pub(crate) layers: &'a [Layer],
}

impl<'r> Resolver<'r> {
    pub fn new(layers: &'r [Layer], host: &'r Host<'r>) -> Self {
        let (findings, pending) = (Findings::default(), Vec::new());
        Resolver {
            layers,
            host,
            findings,
            pending,
            observer: None,
            waiting: None,
            asking: &[],
            conceals: false,
        }
    }

    pub fn program(&mut self, program: &Program<'_>) -> Value {
        let (ty, site, given) = (Type::Section(&program.record), Site::root(program), self.roots());
        let field = Field::plain("", "", &ty, DefaultValue::None);
        self.record(&program.record, Reading::of(&field, &site, &given))
    }

    /// Resolves the layers as one value of any type.
    pub fn whole(&mut self, field: &Field<'_>, site: &Site<'_>) -> Value {
        let mut given = self.roots();
        given.retain(|given| !given.node.is_null());
        self.field(Reading::of(field, site, &given))
    }

    /// A resolver for a question on the side, whose findings nobody hears.
    fn aside(&self) -> Self {
        Resolver {
            asking: self.asking,
            waiting: self.waiting,
            conceals: self.conceals,
            ..Resolver::new(self.layers, self.host)
        }
    }

    fn roots(&self) -> Vec<Given<'r>> {
        self.layers
            .iter()
            .enumerate()
            .map(|(rank, layer)| Given { rank, node: &layer.root })
            .collect()
    }

    fn dialect(&self, given: Given<'_>) -> Dialect {
        self.layers.get(given.rank).map_or(Dialect::Unquoted, |layer| layer.dialect)
    }

    /// Whether a value comes from a config file or data, where lists and tables are written as such.
    fn is_from_tree(&self, given: Given<'_>) -> bool {
        self.dialect(given) == Dialect::Tree
    }

    /// Whether a text may stand for a list or a map, as that of a variable does.
    fn reads_as_variable(&self, given: Given<'_>) -> bool {
        !self.is_from_tree(given) || given.node.syntax == Syntax::Placeholder
    }

    fn origin(&self, given: Given<'_>) -> Origin {
        given.origin(self.layers)
    }
}
impl Host<'_> {
    /// For data that comes from no process.
    pub const DETACHED: Host<'static> = Host {
        files: None,
        words: None,
        user: None,
        default_cache: None,
        review: None,
        is_whole: false,
        needs_command: true,
        reads_args: false,
        reads_variables: false,
        reads_files: false,
    };
}

impl Resolved<'_> {
    pub fn origin(&self, given: Given<'_>) -> Origin {
        given.origin(self.layers)
    }
}
