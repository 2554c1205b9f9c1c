//! What a load keeps of each setting, if a report is due.

use super::{Entry, record};
use crate::written::Note;
use confshape_core::{resolve::Resolved, shape::Contents};

/// It is a trait so that a load with no report links none of what is kept.
pub trait Recorder: Send {
    fn observe(&mut self, resolved: &Resolved<'_>);
    fn finish(self: Box<Self>) -> Recording;
}

#[derive(Default)]
pub struct Recording {
    pub entries: Vec<Entry>,
    /// What it takes to write the settings back.
    pub notes: Vec<Note>,
}

impl Recorder for Recording {
    fn observe(&mut self, resolved: &Resolved<'_>) {
        // What `-c` gave shows at the settings that it reached.
        if resolved.is_final && !resolved.field.extras().steers.any(Contents::CONFIG_VALUES) {
            let Resolved { site, field, value, given, .. } = *resolved;
            record(&mut self.entries, resolved, site, field, value, given);
        }
        if !resolved.is_implied {
            Note::add(&mut self.notes, resolved);
        }
    }

    fn finish(self: Box<Self>) -> Recording {
        *self
    }
}
