//! The manifest: all that a deployment can rely on in a program's settings.
//!
//! `describe` makes one of a shape, `write` and `read` turn it into JSON and back, and `compare` tells what a
//! deployment of one would notice under another.

pub mod checks;
#[cfg(feature = "manifest")]
pub mod compare;
pub mod describe;
#[cfg(feature = "manifest")]
pub mod read;
pub mod types;
#[cfg(feature = "manifest")]
pub mod write;

mod former;
mod sorting;
mod traits;

pub use traits::{Trait, Traits};

use checks::Checks;
use confshape_core::{shape::RuleKind, value::Datum};
use types::Type;

/// The version of the format. A release that adds a fact raises it, and compares that fact only with manifests
/// that can have it.
const VERSION: usize = 1;

pub struct Manifest {
    /// The program itself is the command with the empty path.
    commands: Vec<Command>,
    settings: Vec<Setting>,
    rules: Vec<Rule>,
    removed: Vec<Removed>,
}

struct Command {
    /// As it is typed, such as `remote add`.
    path: String,
    aliases: Vec<String>,
    traits: Traits,
}

/// A setting, or a section.
pub struct Setting {
    pub path: String,
    command: String,
    /// The variants that it lies in, outermost first.
    variants: Vec<String>,
    pub ty: Type,
    /// The usual one of each sort comes first.
    pub names: Vec<Name>,
    default: Unset,
    pub checks: Checks,
    pub traits: Traits,
    /// Known only of a manifest that is made from a shape.
    surroundings: Surroundings,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Name {
    pub sort: Sort,
    pub text: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sort {
    Key,
    Variable,
    Flag,
    /// A `--no-NAME`, which gives way to a flag that is declared so.
    Negation,
    /// A position from 1, or words for the other ways to take operands.
    Operand,
}

/// What a setting is if no source gives it.
#[derive(Clone, PartialEq)]
enum Unset {
    /// Within its command, its variant, and its optional section or element.
    Required,
    /// `None`, `false` or empty.
    Blank,
    Value(Datum),
    /// That of a secret, or one that only a load can tell.
    Unstated,
}

/// An optional section, a list, a map, a variant or a command is a gate: what lies behind it counts only if the
/// input opens it.
#[derive(Default)]
struct Surroundings {
    /// The gates that lead to the setting, innermost first.
    gates: Vec<String>,
    /// The gate that the setting itself is.
    own_gate: String,
    /// For each variant that it picks: its names, and its gate.
    picks: Vec<(Vec<String>, String)>,
    /// The names of each of `variants`. An untagged one has none that an input could use.
    variant_names: Vec<Vec<String>>,
    /// The names that it had before it moved, each with the command that it had then.
    former: Vec<(String, Name)>,
}

struct Rule {
    kind: RuleKind,
    command: String,
    /// As [`Setting::label`] has them.
    members: Vec<String>,
    /// The innermost gate that leads to it. Known only of a manifest that is made from a shape.
    gate: Option<String>,
}

/// A setting, a section or a command that is gone on purpose.
struct Removed {
    path: String,
    why: String,
    /// Known only of a manifest that is made from a shape.
    names: Vec<Name>,
}

/// The member of a setting that lists each sort of name.
const SORTS: [(Sort, &str); 5] = [
    (Sort::Flag, "flags"),
    (Sort::Negation, "negations"),
    (Sort::Operand, "operands"),
    (Sort::Variable, "variables"),
    (Sort::Key, "keys"),
];

const RULE_KINDS: [(RuleKind, &str); 7] = [
    (RuleKind::ExactlyOne, "exactly_one"),
    (RuleKind::AtMostOne, "at_most_one"),
    (RuleKind::AtLeastOne, "at_least_one"),
    (RuleKind::AllOrNone, "all_or_none"),
    (RuleKind::NotAll, "not_all"),
    (RuleKind::Requires, "requires"),
    (RuleKind::Overrides, "overrides"),
];

impl Setting {
    /// Its path, with the variants that tell it from others of that path.
    fn label(&self) -> String {
        label(&self.path, &self.variants)
    }

    pub fn names_of(&self, sort: Sort) -> impl Iterator<Item = &str> {
        self.names.iter().filter(move |name| name.sort == sort).map(|name| name.text.as_str())
    }
}

impl Rule {
    fn name(&self) -> &'static str {
        RULE_KINDS.iter().find(|(kind, _)| *kind == self.kind).map_or("", |(_, name)| name)
    }
}

fn label(path: &str, variants: &[String]) -> String {
    if variants.is_empty() { path.to_owned() } else { format!("{path} ({})", variants.join(", ")) }
}
