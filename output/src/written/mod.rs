//! The settings in force as a file that loads back to an equal value.
//!
//! A load leaves a [`Note`] for each setting. `standing` decides from it what to say of a field, and `keys` and
//! `variables` walk the shape to say it. Where only the engine can tell how a value will be read, `trial` asks it.

mod kept;
mod keys;
#[cfg(any(feature = "toml", feature = "yaml"))]
mod layout;
mod notes;
mod reason;
mod standing;
mod trial;
mod variables;

pub use notes::Note;

use confshape_core::shape::{Program, Site, TruthWords};
use notes::Notes;
use standing::Scope;

/// The notes of a load, and how its loader reads files.
#[derive(Default)]
pub struct Snapshot {
    pub notes: Vec<Note>,
    pub words: Option<TruthWords>,
    pub expands_files: bool,
    pub has_profile_tables: bool,
}

#[derive(Clone, Copy)]
struct Writer<'w> {
    notes: &'w Notes<'w>,
    words: Option<&'w TruthWords>,
    /// Whether the format has one.
    has_null: bool,
}

impl Snapshot {
    #[cfg(feature = "toml")]
    pub fn to_toml(&self, program: &Program<'_>) -> String {
        layout::toml(&self.document(program, false))
    }

    #[cfg(feature = "yaml")]
    pub fn to_yaml(&self, program: &Program<'_>) -> String {
        layout::yaml(&self.document(program, true))
    }

    pub fn to_env(&self, program: &Program<'_>) -> String {
        let notes = &Notes::new(&self.notes);
        let writer = Writer { notes, words: self.words.as_ref(), has_null: true };
        writer.dotenv(&program.record, Scope::at(&Site::root(program)))
    }

    #[cfg(any(feature = "toml", feature = "yaml"))]
    fn document(&self, program: &Program<'_>, has_null: bool) -> Vec<keys::Item> {
        let notes = &Notes::new(&self.notes);
        let writer = Writer { notes, words: self.words.as_ref(), has_null };
        let root = Site::root(program);
        let mut items = writer.table(&program.record, &kept::Kept::Opaque, Scope::at(&root));
        if self.expands_files {
            layout::escape_references(&mut items);
        }
        match self.has_profile_tables {
            true => vec![keys::Item::new("default", keys::Body::Table(items))],
            false => items,
        }
    }
}
