//! One derive for a program's command line, environment variables, .env files and config files.
//!
//! ```
//! use confshape::{Schema, Secret};
//! use std::time::Duration;
//!
//! /// Serves the orders API.
//! #[derive(Schema, Debug)]
//! #[schema(env_prefix = "APP_")]
//! struct Config {
//!     /// Port to listen on.
//!     #[schema(short, default = 8080, range = 1..=65535)]
//!     port: u16,
//!     /// How long a request may take.
//!     #[schema(default = "30s")]
//!     timeout: Duration,
//!     token: Option<Secret<String>>,
//! }
//!
//! // A program calls `Config::from_args_and_env()`. The loader takes its input as values.
//! let config = Config::loader().args(["-p", "9000"]).env([("APP_TIMEOUT", "1m")]).load()?;
//! assert_eq!((config.port, config.timeout.as_secs()), (9000, 60));
//! # Ok::<(), confshape::Error>(())
//! ```
//!
//! Mistakes in the definition, such as a default outside its range, fail the build. Mistakes in the
//! input are all reported in one run, each with where it came from.
//!
//! # Where to go next
//!
//! - The [manual] starts with a [tutorial](manual::tutorial), and has pages for people who come
//!   [from clap](manual::from_clap) and [from serde, config-rs or figment](manual::from_serde).
//! - [The derive](macro@Schema) lists every attribute.
//! - [The trait](trait@Schema) has the calls that load a type, and a [`Loader`] chooses the sources.
//!
//! # Features
//!
//! Flags, variables, .env, secrets, help and completions are always there. No feature is on by default.
//!
//! | Feature | Adds |
//! |---|---|
//! | `toml`, `json`, `yaml` | [Config files](manual::files) in that format |
//! | `serde` | Fields and data [read through serde](manual::files#serde), and `serde_compat` |
//! | `watch` | [Reloading](manual::reload) while the program runs |
//! | `edit` | [The command `config`](manual::config_command), and editing a config file |
//! | `regex` | The `pattern` check |
//! | `indexmap`, `jiff`, `secrecy` | Support for the [types](manual::types) of those crates |
//! | `dynamic` | [Shapes that are built at run time](manual::dynamic) |
#![forbid(unsafe_code)]
#![deny(missing_docs, missing_debug_implementations)]

#[cfg(feature = "dynamic")]
pub mod dynamic;
#[cfg(doc)]
pub mod manual;

mod artifact;
#[cfg(feature = "watch")]
mod live;
mod load;
mod loader;
#[cfg(feature = "json")]
mod release;
mod schema;
mod shape;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use artifact::Artifact;
pub use confshape_core::{
    ByteSize, Secret, anstyle,
    error::{Error, ErrorKind},
    issue::{Code, Issue, Origin, Source},
    resolve::Context,
    search::{Found, Lookup},
    shape::Format,
    text::style::Styles,
    typed::Readable,
};
/// Derives the command line, variables and config keys of a struct or an enum.
///
#[cfg_attr(doc, doc = include_str!("manual/links.md"), doc = include_str!("../docs/attributes.md"))]
///
/// # The macro's crate
///
pub use confshape_derive::Schema;
pub use confshape_env::disk::Encoding;
#[cfg(feature = "json")]
pub use confshape_output::manifest::compare::{Difference, DifferenceKind, Differences};
pub use confshape_output::report::{Entry, Report};
#[cfg(feature = "watch")]
pub use live::{Change, Changes, Live};
#[cfg(all(feature = "edit", feature = "__files"))]
pub use load::edit::{Edit, Edited};
pub use load::sources::{
    provider::{Known, Values},
    ranking::Rank,
};
pub use loader::{CheckMode, Checked, Loader};
pub use schema::{BlockingSchema, Schema};
pub use shape::{Setting, Shape};

#[cfg(feature = "jiff")]
pub use jiff;

/// Reading a command line without a struct.
///
/// ```
/// use confshape::args::{self, Table};
///
/// let parsed = args::parse(["--port", "80", "site"]);
/// assert_eq!(parsed.value("port").unwrap(), "80");
///
/// let parsed = Table::new().flag("verbose").alias("v", "verbose").strict().parse(["-vv", "site"])?;
/// assert_eq!((parsed.count("verbose"), parsed.operands().len()), (2, 1));
/// # Ok::<(), confshape::Error>(())
/// ```
pub mod args {
    pub use confshape_args::{Parsed, Table, Token, TokenKind, parse, tokens};
}

/// Reading a .env file without a struct.
///
/// ```
/// let pairs = confshape::dotenv::parse("HOST=db # inside\nURL=pg://${HOST}")?;
/// assert_eq!(pairs[1], ("URL".to_owned(), "pg://db".to_owned()));
/// # Ok::<(), confshape::Error>(())
/// ```
pub mod dotenv {
    pub use confshape_env::dotenv::parse;
}
