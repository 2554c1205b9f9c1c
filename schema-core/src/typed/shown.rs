//! Texts for help that a program computes.

use std::{
    fmt::Display,
    sync::{Mutex, PoisonError},
};

/// The text of a value, kept once for the rest of the process.
///
/// A static beside each attribute would be shared by all the instances of a generic type.
pub fn shown(value: &dyn Display) -> &'static str {
    static KEPT: Mutex<Vec<&str>> = Mutex::new(Vec::new());
    let text = value.to_string();
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    kept.iter().copied().find(|earlier| *earlier == text).unwrap_or_else(|| {
        let text = &*text.leak();
        kept.push(text);
        text
    })
}

/// Cargo joins a package's authors with colons.
pub fn authors(joined: &str) -> &'static str {
    shown(&joined.replace(':', ", "))
}
