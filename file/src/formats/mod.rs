//! Parsing config files into trees whose every node has a line and a column.
//!
//! Each format is read as a stream, since a parser's own tree would double the memory.

mod error;
#[cfg(feature = "json")]
mod json;
#[cfg(any(feature = "toml", feature = "json"))]
mod positions;
#[cfg(feature = "toml")]
mod toml;
#[cfg(feature = "yaml")]
mod yaml;

pub use error::{FormatError, Mistake};
#[cfg(feature = "json")]
pub use json::decode as decode_json;

use confshape_core::layer::{Node, Place, Raw, Syntax};
use std::{fmt, path::Path};

/// A format whose feature is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    #[cfg(feature = "toml")]
    Toml,
    #[cfg(feature = "json")]
    Json,
    #[cfg(feature = "yaml")]
    Yaml,
}

impl Format {
    const ALL: &[Format] = &[
        #[cfg(feature = "toml")]
        Format::Toml,
        #[cfg(feature = "json")]
        Format::Json,
        #[cfg(feature = "yaml")]
        Format::Yaml,
    ];

    /// The format that a file's extension picks.
    pub fn of(path: &Path) -> Result<Format, Mistake> {
        let extension = path.extension().unwrap_or_default();
        let is_picked = |format: &&Format| {
            format.extensions().iter().any(|known| extension.eq_ignore_ascii_case(known))
        };
        let format = Format::ALL.iter().find(is_picked).copied();
        format.ok_or(FormatError::UnknownExtension.at(Place::default()))
    }

    /// Mistakes that leave the rest of the text readable go into `lesser`.
    #[cfg_attr(not(feature = "toml"), expect(unused_variables, clippy::ptr_arg))]
    pub fn parse(self, text: &str, lesser: &mut Vec<Mistake>) -> Result<Node, Mistake> {
        let parsed = match self {
            #[cfg(feature = "toml")]
            Format::Toml => toml::parse(text, lesser),
            #[cfg(feature = "json")]
            Format::Json => json::parse(text),
            #[cfg(feature = "yaml")]
            Format::Yaml => yaml::parse(text),
        };
        parsed.map_err(|mistake| mistake.naming_pasted(text))
    }

    /// The usual one comes first.
    fn extensions(self) -> &'static [&'static str] {
        match self {
            #[cfg(feature = "toml")]
            Format::Toml => &["toml"],
            #[cfg(feature = "json")]
            Format::Json => &["json", "jsonc"],
            #[cfg(feature = "yaml")]
            Format::Yaml => &["yaml", "yml"],
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.extensions()[0].to_uppercase())
    }
}

fn scalar(text: &str, syntax: Syntax, place: Place) -> Node {
    Node { syntax, ..Node::new(Raw::text(text), place) }
}

/// Grows by an eighth. Doubling would waste as much memory as the whole tree takes.
fn push<T>(items: &mut Vec<T>, item: T) {
    if items.len() == items.capacity() {
        items.reserve_exact(items.len() / 8 + 1);
    }
    items.push(item);
}
