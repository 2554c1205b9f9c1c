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

use confshape_core::{
    issue::{Code, SourceError},
    layer::{Node, Place, Raw, Syntax},
    shape::Format,
};
use std::path::Path;

/// The extensions of every format, whether or not its feature is on. The usual one comes first.
pub const EXTENSIONS: [(&str, Format); 5] = [
    ("toml", Format::Toml),
    ("json", Format::Json),
    ("jsonc", Format::Json),
    ("yaml", Format::Yaml),
    ("yml", Format::Yaml),
];

/// The format that a file's extension names.
pub fn of(path: &Path) -> Option<Format> {
    let extension = path.extension()?;
    EXTENSIONS.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known)).map(|known| known.1)
}

/// Whether the format's feature is on.
pub fn is_enabled(format: Format) -> bool {
    (cfg!(feature = "toml") && format == Format::Toml)
        || (cfg!(feature = "json") && format == Format::Json)
        || (cfg!(feature = "yaml") && format == Format::Yaml)
}

/// Mistakes that leave the rest of the text readable go into `lesser`.
#[cfg_attr(not(feature = "toml"), expect(unused_variables, clippy::ptr_arg))]
pub fn parse(format: Format, text: &str, lesser: &mut Vec<Mistake>) -> Result<Node, Mistake> {
    let parsed = match format {
        #[cfg(feature = "toml")]
        Format::Toml => toml::parse(text, lesser),
        #[cfg(feature = "json")]
        Format::Json => json::parse(text),
        #[cfg(feature = "yaml")]
        Format::Yaml => yaml::parse(text),
        _ => Err(FormatError::Disabled(format).at(Place::default())),
    };
    parsed.map_err(|mistake| mistake.naming_pasted(text))
}

/// Parses a text in the first format in which it is a table. YAML is last, since nearly any text is YAML.
pub fn sniff(text: &str, lesser: &mut Vec<Mistake>) -> Result<Node, Mistake> {
    let mut refusals = Vec::new();
    for format in [Format::Json, Format::Toml, Format::Yaml] {
        if !is_enabled(format) {
            continue;
        }
        let mut own = Vec::new();
        match parse(format, text, &mut own) {
            Ok(tree) if is_table(&tree, format) => {
                lesser.append(&mut own);
                return Ok(tree);
            }
            Ok(_) => refusals.push(FormatError::NoTable(format).at(Place::default())),
            Err(mistake) if mistake.error.code() == Code::Syntax => refusals.push(mistake),
            Err(mistake) => return Err(mistake),
        }
    }
    Err(FormatError::NoFormat(refusals).at(Place::default()))
}

fn is_table(tree: &Node, format: Format) -> bool {
    // To YAML, a line of broken TOML such as `motd = "note: hi` is a key and its value.
    let is_assignment = |key: &Node| key.text().is_some_and(|key| key.contains('='));
    match &tree.raw {
        Raw::Map(entries) => {
            format != Format::Yaml || !entries.iter().any(|(key, _)| is_assignment(key))
        }
        raw => matches!(raw, Raw::Null),
    }
}

fn scalar(text: &str, syntax: Syntax, place: Place) -> Node {
    Node { syntax, ..Node::new(Raw::text(text), place) }
}

/// Grows by an eighth, once it has a few items. Doubling would waste as much memory as the whole tree takes.
fn push<T>(items: &mut Vec<T>, item: T) {
    if items.len() == items.capacity() {
        items.reserve_exact(items.len() / 8 + items.len().clamp(1, 4));
    }
    items.push(item);
}
