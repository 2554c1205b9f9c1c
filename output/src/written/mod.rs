//! The settings in force as a file that loads back to an equal value.
//!
//! A load leaves a [`Note`] for each setting. `decision` makes of it what to say of a field, and `keys` and
//! `variables` walk the shape to say it. Where only the engine can tell how a value will be read, `trial` asks it.

mod appended;
mod decision;
mod kept;
mod keys;
mod notes;
mod trial;
mod variables;

pub use notes::Note;

use crate::formats::{Entries, toml, yaml};
use confshape_core::{
    shape::{Program, Site, TruthWords},
    value::Datum,
};
use decision::Position;
use notes::Notes;
use std::cell::RefCell;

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
    /// Whether the format has a null.
    has_null: bool,
    /// The entries of a command's `shared` fields, on their way to the top of the file.
    shared: &'w RefCell<Entries>,
}

impl Snapshot {
    #[cfg(feature = "toml")]
    pub fn to_toml(&self, program: &Program<'_>) -> String {
        toml::document(&self.document(program, false))
    }

    #[cfg(feature = "yaml")]
    pub fn to_yaml(&self, program: &Program<'_>) -> String {
        yaml::document(&self.document(program, true))
    }

    pub fn to_env(&self, program: &Program<'_>) -> String {
        let notes = &Notes::new(&self.notes);
        let writer = Writer {
            notes,
            words: self.words.as_ref(),
            has_null: true,
            shared: &RefCell::default(),
        };
        writer.dotenv(&program.record, Position::at(&Site::root(program)))
    }

    fn document(&self, program: &Program<'_>, has_null: bool) -> Entries {
        let notes = &Notes::new(&self.notes);
        let writer =
            Writer { notes, words: self.words.as_ref(), has_null, shared: &RefCell::default() };
        let root = Site::root(program);
        let mut items = writer.table(&program.record, &Datum::OPAQUE, Position::at(&root));
        writer.shared.take().into_iter().for_each(|entry| keys::join(&mut items, entry));
        if self.expands_files {
            items.iter_mut().for_each(|(_, item)| escape_references(item));
        }
        match self.has_profile_tables {
            true => vec![("default".to_owned(), Datum::Map(items))],
            false => items,
        }
    }
}

/// Keeps each `${` as text, in a file whose values are expanded.
pub fn escape_references(datum: &mut Datum) {
    match datum {
        Datum::Text(text) => *text = text.replace("${", "$${"),
        Datum::List(items) => items.iter_mut().for_each(escape_references),
        Datum::Map(entries) => entries.iter_mut().for_each(|(_, item)| escape_references(item)),
        _ => {}
    }
}
