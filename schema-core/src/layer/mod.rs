//! What a source hands to the engine: raw values and where they stood.

pub mod inline;
pub mod limits;
pub mod variable_keys;

mod node;
mod prune;

pub use crate::issue::{Label, Place};
pub use node::{Node, Raw, Syntax};
pub use prune::Verdict;

use crate::issue::Source;
use std::path::PathBuf;

/// Everything that one source said.
pub struct Layer {
    pub label: Label,
    pub root: Node,
    pub dialect: Dialect,
    pub trust: Trust,
    /// The folder that `resolve_path` anchors this source's relative paths at.
    pub folder: Option<PathBuf>,
    /// Set when part of the source could not be read, so that nothing can be called missing.
    pub incomplete: bool,
    /// The paths of the required settings whose variable is empty, and so counts as unset.
    pub empty: Vec<(String, Place)>,
}

/// How the text of a layer is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// Words of argv. That one is typed at all says something, whatever its value.
    Words,
    /// As a variable's. It may stand for a list or a map, and any quotes in it are its own.
    Verbatim,
    /// The same, after a parser has taken off quotes and comments.
    Unquoted,
    /// Lists and tables are written as such, so a text is only a text.
    Tree,
}

/// Who had a hand in a layer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trust {
    /// Only the program and its user.
    Full,
    /// It was found from the working folder, or picked by such a layer.
    Project,
    /// The user's own choice, which a project has replaced. It counts only for what a project may not set.
    Displaced,
}

/// The slot that holds a tagged section's `kind`, or the chosen command.
pub const CHOICE_SLOT: usize = 0;

/// The slot that marks a section as given, although its table is empty.
pub const PRESENT_SLOT: usize = usize::MAX;

/// The slot that holds the fields of a variant or a command.
pub const fn variant_slot(variant: usize) -> usize {
    variant + 1
}

impl Layer {
    pub fn new(source: Source, dialect: Dialect, name: String) -> Self {
        Layer {
            label: Label::new(source, name),
            root: Node::default(),
            dialect,
            trust: Trust::Full,
            folder: None,
            incomplete: false,
            empty: Vec::new(),
        }
    }

    /// Other values from the same source.
    pub fn with_root(&self, root: Node) -> Layer {
        let (label, folder) = (self.label.clone(), self.folder.clone());
        Layer { label, root, folder, empty: Vec::new(), ..*self }
    }
}

impl Trust {
    /// That of a file with this trust, if it was picked with another. `None` if it would count for nothing.
    pub fn picked_with(self, picker: Trust) -> Option<Trust> {
        match (self, picker) {
            (own, Trust::Full) | (Trust::Full, own) => Some(own),
            (own, picker) => (own == picker).then_some(own),
        }
    }
}
