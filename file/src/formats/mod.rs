//! Parsing config files into trees whose every node has a line and a column.

#[cfg(feature = "json")]
mod json;
#[cfg(any(feature = "toml", feature = "json"))]
mod positions;
#[cfg(feature = "toml")]
mod toml;
#[cfg(feature = "yaml")]
mod yaml;

#[cfg(feature = "json")]
pub use json::decode as decode_json;

use confshape_core::{
    issue::Code,
    issue::{Problem, Subject},
    layer::{Node, Place, Raw, Syntax},
    text::{echo, prose},
};
use std::path::Path;

/// Mistakes that leave the rest of the file readable go into the list.
pub type Parse = fn(&str, &mut Vec<Mistake>) -> Result<Node, Mistake>;

/// Why a text is no tree. The message never repeats any of the text.
pub struct Mistake {
    pub code: Code,
    pub message: String,
    pub place: Place,
}

/// The parser that a file's extension picks, or why there is none.
pub fn parser_for(path: &Path) -> Result<Parse, Mistake> {
    let extension =
        path.extension().map(|extension| extension.to_string_lossy().to_ascii_lowercase());
    match extension.as_deref() {
        #[cfg(feature = "toml")]
        Some("toml") => Ok(toml::parse),
        #[cfg(feature = "json")]
        Some("json" | "jsonc") => Ok(|text, _| json::parse(text)),
        #[cfg(feature = "yaml")]
        Some("yaml" | "yml") => Ok(|text, _| yaml::parse(text)),
        _ => {
            let known = [
                (cfg!(feature = "toml"), ".toml"),
                (cfg!(feature = "json"), ".json"),
                (cfg!(feature = "yaml"), ".yaml"),
            ];
            let known: Vec<_> = known
                .into_iter()
                .filter(|(enabled, _)| *enabled)
                .map(|(_, name)| name.to_owned())
                .collect();
            let known = prose::listed(&known, "and");
            let message = format!(
                "cannot read the file: its extension picks the format, and this program reads {known}"
            );
            Err(Mistake { code: Code::Unreadable, message, place: Place::default() })
        }
    }
}

impl Mistake {
    fn syntax(format: &str, reason: &str, place: Place) -> Self {
        let mut reason = echo::reason(reason).to_string();
        if let Some(first) = reason.get_mut(..1) {
            first.make_ascii_lowercase();
        }
        Mistake { code: Code::Syntax, message: format!("not valid {format}: {reason}"), place }
    }

    fn too_deep(place: Place) -> Self {
        Mistake { code: Code::Limit, message: Problem::TooDeep.message(&Subject::Unwritten), place }
    }
}

fn scalar(text: impl Into<confshape_core::text::Text>, syntax: Syntax, place: Place) -> Node {
    Node { syntax, ..Node::new(Raw::Text(text.into()), place) }
}
