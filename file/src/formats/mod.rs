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

/// All that reading has to know of a format.
struct Row {
    format: Format,
    /// The usual one comes first.
    extensions: &'static [&'static str],
    /// `None` if the format's feature is off.
    parse: Option<Parser>,
}

type Parser = fn(&str, &mut Vec<Mistake>) -> Result<Node, Mistake>;

macro_rules! row {
    ($format:ident, $feature:literal, $extensions:expr, $parse:expr) => {
        Row {
            format: Format::$format,
            extensions: &$extensions,
            #[cfg(feature = $feature)]
            parse: Some($parse),
            #[cfg(not(feature = $feature))]
            parse: None,
        }
    };
}

/// In the order in which a text is tried. YAML is last, since nearly any text is YAML.
const FORMATS: [Row; 3] = [
    row!(Json, "json", ["json", "jsonc"], |text, _| json::parse(text)),
    row!(Toml, "toml", ["toml"], toml::parse),
    row!(Yaml, "yaml", ["yaml", "yml"], |text, _| yaml::parse(text)),
];

/// The extensions of every format, whether or not its feature is on.
pub fn extensions() -> impl Iterator<Item = &'static str> {
    FORMATS.iter().flat_map(|row| row.extensions.iter().copied())
}

/// The usual extension of a format.
pub fn extension(format: Format) -> &'static str {
    FORMATS.iter().find(|row| row.format == format).map_or("", |row| row.extensions[0])
}

/// The format that a file's extension names.
pub fn of(path: &Path) -> Option<Format> {
    let extension = path.extension()?;
    let names = |row: &&Row| row.extensions.iter().any(|own| extension.eq_ignore_ascii_case(own));
    FORMATS.iter().find(names).map(|row| row.format)
}

/// The formats whose features are on.
pub fn enabled() -> impl Iterator<Item = Format> {
    FORMATS.iter().filter(|row| row.parse.is_some()).map(|row| row.format)
}

pub fn is_enabled(format: Format) -> bool {
    enabled().any(|enabled| enabled == format)
}

/// Mistakes that leave the rest of the text readable go into `lesser`.
pub fn parse(format: Format, text: &str, lesser: &mut Vec<Mistake>) -> Result<Node, Mistake> {
    let parser = FORMATS.iter().find(|row| row.format == format).and_then(|row| row.parse);
    let parse = parser.ok_or_else(|| FormatError::Disabled(format).at(Place::default()))?;
    parse(text, lesser).map_err(|mistake| mistake.naming_pasted(text))
}

/// Parses a text in the first format in which it is a table.
pub fn sniff(text: &str, lesser: &mut Vec<Mistake>) -> Result<Node, Mistake> {
    let mut refusals = Vec::new();
    for format in enabled() {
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
