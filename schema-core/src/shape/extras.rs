//! The attributes of a field beyond its name, its type and its default.

use super::{Alias, Checks, Contents, Deprecation, Length, Parse, Site, Type};
use crate::{
    issue::{Findings, Label},
    layer::Node,
    resolve::{Anchor, Hooks, Read},
    typed::redaction::Declared,
};

/// The attributes that most fields lack, so that those fields can share one table.
#[derive(Clone, Copy)]
pub struct Extras<'a> {
    pub flag: Use<'a>,
    pub variable: Use<'a>,
    /// How config files spell the name, if otherwise.
    pub key: Option<&'a str>,
    pub aliases: &'a [Alias<'a>],
    pub env_aliases: &'a [&'a str],
    pub value_name: Option<&'a str>,
    pub unit: Option<&'a str>,
    pub implicit: Option<&'a str>,
    pub delimiter: Option<Delimiter>,
    /// How many words each use of the flag takes.
    pub arity: Option<Length>,
    /// The word that ends those of one use.
    pub terminator: Option<&'a str>,
    pub heading: Option<&'a str>,
    /// In place of the doc comment's first paragraph.
    pub help: Option<Shown>,
    /// In place of the whole doc comment.
    pub long_help: Option<Shown>,
    pub hide: Hide,
    pub complete: Option<Completer>,
    pub remainder: bool,
    pub no_long: bool,
    pub no_split: bool,
    pub hidden: bool,
    pub deprecated: Option<&'a Deprecation<'a>>,
    pub count: bool,
    pub allow_empty: bool,
    /// A null in a file gives `None`, or removes a map's key.
    pub nullable: bool,
    /// Set where the tables of several layers merge, although the type reads a whole tree.
    pub merges: bool,
    /// Each entry of a map has variables.
    pub env_keys: bool,
    /// Set if a `#[serde]` attribute would change the reading, and is not heeded.
    pub ignores_serde: bool,
    pub allow_hyphen_values: bool,
    /// What the field says about the load itself: one of [`Contents::STEERING`], or nothing.
    pub steers: Contents,
    pub shared: bool,
    pub no_file: bool,
    /// Whether a project's files may set it. `None` leaves that to what is around the field.
    pub project: Option<bool>,
    /// Reads a list whose layers join.
    pub append: Option<Read>,
    pub resolve_path: Option<Anchor>,
    /// A reload keeps the running value.
    pub restart: bool,
    /// To a reload, the content of the file that it names is part of the value.
    pub watch: bool,
    /// Set where the type does not show that it is one.
    pub secret: bool,
    /// Reads a flag or a variable as JSON.
    pub decode: Option<Decode>,
    /// Replaces the parser of the type's leaf.
    pub parse: Option<Parse>,
    /// With `parse`: tells whether the type that it makes has a secret among its own fields.
    pub declared_secret: Declared,
    /// On a flattened `serde` type: the keys that it reads. None stands for all that no field takes.
    pub keys: Option<fn() -> &'static [&'static str]>,
    /// With `parse`: the built-in type that defaults and checks go by.
    pub plain: Option<&'a Type<'a>>,
    pub checks: Option<&'a Checks<'a>>,
    pub hooks: Option<&'a Hooks<'a>>,
    pub meta: &'a [(&'a str, &'a str)],
}

/// Turns a node's text into the tree that a type expects.
pub type Decode = fn(&str, &Node, &Type<'_>, &Site<'_>, &Label, &mut Findings) -> Node;

/// What stands between the items in one word.
#[derive(Clone, Copy)]
pub struct Delimiter {
    pub mark: char,
    /// Gives the items of each word.
    pub split: fn(Vec<Node>, char) -> Vec<Node>,
}

/// Whether a field has a flag, or a variable.
#[derive(Clone, Copy)]
pub enum Use<'a> {
    Usual,
    Never,
    /// Under its derived name, where it would otherwise have none.
    Asked,
    /// Under this name, with no prefix.
    Exact(&'a str),
}

/// A text for help, which is made only when it is shown.
pub type Shown = fn() -> &'static str;

/// What help leaves out of a field's entry.
#[derive(Clone, Copy)]
pub struct Hide {
    pub default: bool,
    pub choices: bool,
    pub env: bool,
    /// The whole entry, in `-h`.
    pub brief: bool,
}

/// What a shell offers as a field's value.
#[derive(Clone, Copy)]
pub enum Completer {
    File,
    Dir,
    Command,
    Host,
    Nothing,
    /// It gets what has been typed of the value.
    With(fn(&str) -> Vec<String>),
}

impl Delimiter {
    pub const fn new(mark: char) -> Self {
        Delimiter { mark, split: Node::split_each }
    }
}

impl Hide {
    pub const NOTHING: Hide = Hide { default: false, choices: false, env: false, brief: false };
}

impl Extras<'_> {
    pub const fn is_config_file(&self) -> bool {
        self.steers.any(Contents::CONFIG_FILE)
    }

    pub const fn is_steering(&self) -> bool {
        self.steers.any(Contents::STEERING)
    }

    pub const NONE: Extras<'static> = Extras {
        flag: Use::Usual,
        variable: Use::Usual,
        aliases: &[],
        env_aliases: &[],
        value_name: None,
        unit: None,
        implicit: None,
        delimiter: None,
        arity: None,
        terminator: None,
        heading: None,
        help: None,
        long_help: None,
        hide: Hide::NOTHING,
        complete: None,
        remainder: false,
        no_long: false,
        no_split: false,
        hidden: false,
        deprecated: None,
        count: false,
        allow_empty: false,
        key: None,
        nullable: false,
        merges: false,
        env_keys: false,
        ignores_serde: false,
        allow_hyphen_values: false,
        steers: Contents::NOTHING,
        shared: false,
        no_file: false,
        project: None,
        append: None,
        resolve_path: None,
        restart: false,
        watch: false,
        secret: false,
        decode: None,
        parse: None,
        declared_secret: None,
        keys: None,
        plain: None,
        checks: None,
        hooks: None,
        meta: &[],
    };
}
