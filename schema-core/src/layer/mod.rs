//! What a source hands to the engine: raw values and where they stood.

pub mod inline;
pub mod limits;
pub mod variable_keys;

mod node;

pub use crate::issue::{Label, Place};
pub use node::{Node, Raw, Syntax};

use crate::issue::Source;
use std::path::PathBuf;

/// Everything that one source said.
pub struct Layer {
    pub label: Label,
    pub root: Node,
    /// The folder that `resolve_path` anchors this source's relative paths at.
    pub folder: Option<PathBuf>,
    /// Set when part of the source could not be read, so that nothing can be called missing.
    pub incomplete: bool,
    /// The paths of the required settings whose variable is empty, and so counts as unset.
    pub empty: Vec<(String, Place)>,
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
    pub fn new(source: Source, file: String) -> Self {
        Layer {
            label: Label::new(source, file),
            root: Node::default(),
            folder: None,
            incomplete: false,
            empty: Vec::new(),
        }
    }
}
