//! What can be generated from a shape.

use confshape_args::completions;
use confshape_core::shape::Program;
use confshape_output::{man, markdown, templates};
use std::time::{SystemTime, UNIX_EPOCH};

macro_rules! artifacts {
    ($($(#[doc = $doc:literal])* $(#[cfg($condition:meta)])? $variant:ident = $name:literal, $make:expr;)*) => {
        /// Something that `--generate` and [`Shape::generate`](crate::Shape::generate) make.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Artifact {
            $($(#[doc = $doc])* $(#[cfg($condition)])? $variant,)*
        }

        pub const ALL: &[Artifact] = &[$($(#[cfg($condition)])? Artifact::$variant,)*];

        /// The words after `--generate`.
        pub const NAMES: &[&str] = &[$($(#[cfg($condition)])? $name,)*];

        impl Artifact {
            pub(crate) fn generate(self, program: &Program<'_>, name: &str) -> String {
                let make: fn(&Program<'_>, &str) -> String = match self {
                    $($(#[cfg($condition)])? Artifact::$variant => $make,)*
                };
                make(program, name)
            }
        }
    };
}

artifacts! {
    /// Completions for bash.
    Bash = "bash", |_, name| completions::bash(name);
    /// Completions for zsh.
    Zsh = "zsh", |_, name| completions::zsh(name);
    /// Completions for fish.
    Fish = "fish", |_, name| completions::fish(name);
    /// Completions for PowerShell.
    PowerShell = "powershell", |_, name| completions::powershell(name);
    /// Completions for Elvish.
    Elvish = "elvish", |_, name| completions::elvish(name);
    /// Completions for Nushell.
    Nushell = "nushell", |_, name| completions::nushell(name);
    /// A man page, dated today or by `SOURCE_DATE_EPOCH`.
    Man = "man", |program, name| man::page(program, name, build_time());
    /// The reference in Markdown.
    Markdown = "markdown", markdown::page;
    /// A .env template.
    Env = "env", |program, _| templates::dotenv(program);
    /// A TOML template. Needs the `toml` feature.
    #[cfg(feature = "toml")]
    Toml = "toml", |program, _| templates::toml(program);
    /// A YAML template. Needs the `yaml` feature.
    #[cfg(feature = "yaml")]
    Yaml = "yaml", |program, _| templates::yaml(program);
    /// A JSON Schema for the config file. Needs `toml`, `json`, `yaml` or `serde`.
    #[cfg(any(feature = "__files", feature = "serde"))]
    JsonSchema = "json-schema", confshape_output::json_schema::document;
    /// The variables as a Markdown table.
    Table = "table", |program, _| confshape_output::variable_table::table(program);
    /// All that a deployment can rely on, as JSON for `Schema::check_compatible`. Needs the `json` feature.
    #[cfg(feature = "json")]
    Manifest = "manifest", |program, _| confshape_output::manifest::write::document(program);
}

/// Seconds since 1970. Packagers set `SOURCE_DATE_EPOCH` to make builds reproducible.
fn build_time() -> u64 {
    let stated = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|seconds| seconds.parse().ok());
    stated.unwrap_or_else(|| {
        SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs())
    })
}
