//! The attributes of a field beyond its name, its type and its default.

use super::{Alias, Checks, Parse, Site, Type};
use crate::{
    issue::{Findings, Label},
    layer::Node,
    resolve::Hooks,
};

/// The attributes that most fields lack, so that those fields can share one table.
#[derive(Clone, Copy)]
pub struct Extras<'a> {
    pub flag: Use<'a>,
    pub variable: Use<'a>,
    pub aliases: &'a [Alias<'a>],
    pub env_aliases: &'a [&'a str],
    pub value_name: Option<&'a str>,
    pub unit: Option<&'a str>,
    pub implicit: Option<&'a str>,
    pub delimiter: Option<char>,
    pub arity: Option<usize>,
    pub hidden: bool,
    pub count: bool,
    pub allow_empty: bool,
    pub allow_hyphen_values: bool,
    pub config_file: bool,
    pub resolve_path: bool,
    /// Set where `parse` makes a `Secret` that the type does not show.
    pub secret: bool,
    /// Reads a flag or a variable as JSON.
    pub decode: Option<Decode>,
    /// Replaces the parser of the type's leaf.
    pub parse: Option<Parse>,
    /// With `parse`: the built-in type that defaults and checks go by.
    pub plain: Option<&'a Type<'a>>,
    pub checks: Option<&'a Checks<'a>>,
    pub hooks: Option<&'a Hooks<'a>>,
    pub meta: &'a [(&'a str, &'a str)],
}

/// Turns a node's text into the tree that a type expects.
pub type Decode = fn(&str, &Node, &Type<'_>, &Site<'_>, &Label, &mut Findings) -> Node;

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

impl Extras<'_> {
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
        hidden: false,
        count: false,
        allow_empty: false,
        allow_hyphen_values: false,
        config_file: false,
        resolve_path: false,
        secret: false,
        decode: None,
        parse: None,
        plain: None,
        checks: None,
        hooks: None,
        meta: &[],
    };
}
