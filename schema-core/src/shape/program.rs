//! The type being loaded, with the attributes that count only there.

use super::{ConfigCommand, Record, Shown};
use crate::text::style::Styles;
use std::fmt;

#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub record: Record<'a>,
    /// The name that the program gave itself.
    pub name: Option<&'a str>,
    /// The name of its binary or package, for when argv has none.
    pub built_as: &'a str,
    pub version: Option<Shown>,
    /// For `--version`, where `-V` gives the short one.
    pub long_version: Option<Shown>,
    pub author: Option<Shown>,
    pub styles: Option<fn() -> Styles>,
    /// Empty, or ending in `_`.
    pub env_prefix: Option<&'a str>,
    /// What stands between the levels of a variable's name, if not `_`.
    pub env_separator: Option<&'a str>,
    /// Lowest first. `{profile}` in one stands for the profile's name.
    pub dotenv: &'a [&'a str],
    pub profile_env: Option<&'a str>,
    /// The name of the program's folder among the system's and the user's.
    pub discover: Option<&'a str>,
    /// The name of its file in a project.
    pub discover_project: Option<&'a str>,
    /// A path with `{profile}` in it.
    pub profile_file: Option<&'a str>,
    pub profile_tables: bool,
    pub expand_files: bool,
    /// The key under which a config file names others.
    pub include: Option<&'a str>,
    /// For a config file whose extension names none.
    pub format: Option<Format>,
    pub unknown_env: Strictness,
    pub unknown_args: Strictness,
    pub unknown_keys: Strictness,
    pub getopt: bool,
    pub response_files: bool,
    pub config_command: Option<&'static ConfigCommand>,
    /// What `--generate` can make. Empty without `introspect`.
    pub introspect: &'a [&'a str],
}

/// A derived program, or the shape that owns one.
pub trait Described: Send + Sync {
    fn program(&self) -> &Program<'_>;
}

impl Described for &'static Program<'static> {
    fn program(&self) -> &Program<'_> {
        self
    }
}

/// The syntax of a config file. Reading one needs the feature of its name.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum Format {
    /// TOML 1.1.
    Toml,
    /// JSON, which may have comments and trailing commas.
    Json,
    /// YAML 1.2.
    Yaml,
}

/// What happens to a name that no setting has.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Strictness {
    Deny,
    Warn,
    Ignore,
}

impl<'a> Program<'a> {
    pub const fn new(
        record: Record<'a>,
        binary: Option<&'a str>,
        package: Option<&'a str>,
    ) -> Self {
        Program {
            record,
            name: None,
            built_as: match (binary, package) {
                (Some(name), _) | (None, Some(name)) => name,
                (None, None) => "program",
            },
            version: None,
            long_version: None,
            author: None,
            styles: None,
            response_files: false,
            config_command: None,
            env_prefix: None,
            dotenv: &[],
            profile_env: None,
            env_separator: None,
            discover: None,
            discover_project: None,
            profile_file: None,
            profile_tables: false,
            expand_files: false,
            include: None,
            format: None,
            unknown_env: Strictness::Warn,
            unknown_args: Strictness::Deny,
            unknown_keys: Strictness::Deny,
            getopt: false,
            introspect: &[],
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Format::Toml => "TOML",
            Format::Json => "JSON",
            Format::Yaml => "YAML",
        })
    }
}
