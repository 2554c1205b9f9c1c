//! The keys that a file does not write as their fields are named, such as `maxSize` or an alias.

use crate::{shape::Field, text::Text};
use std::{
    ptr,
    sync::{Mutex, MutexGuard, PoisonError},
};

/// Each key with the address of its field. Keys are noted while the layer's label is shared, hence the lock.
#[derive(Default)]
pub struct Spellings(Mutex<Vec<(usize, Text)>>);

impl Spellings {
    /// Keeps the first key that stood for a field, so that messages can repeat it.
    pub fn note(&self, field: &Field<'_>, key: &str) {
        if key != field.name && self.of(field) == field.name {
            self.keys().push((ptr::from_ref(field).addr(), key.into()));
        }
    }

    pub fn of(&self, field: &Field<'_>) -> Text {
        let keys = self.keys();
        let noted = keys.iter().find(|(address, _)| *address == ptr::from_ref(field).addr());
        noted.map_or_else(|| field.name.into(), |(_, key)| key.clone())
    }

    fn keys(&self) -> MutexGuard<'_, Vec<(usize, Text)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Clone for Spellings {
    fn clone(&self) -> Self {
        Spellings(Mutex::new(self.keys().clone()))
    }
}
