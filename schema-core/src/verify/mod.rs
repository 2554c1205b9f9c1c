//! The checks of a definition. The derive runs them in constants; a run-time shape when it is built.

mod attributes;
mod defaults;
mod hashed;
mod message;
mod names;

pub use attributes::attributes;
pub use defaults::preset;
pub use message::Message;
pub use names::{Mistakes, Slot, capacity, names};

use crate::shape::{Field, Record};

/// Fails the build if there is a mistake.
#[track_caller]
pub const fn demand(mistake: Option<Message>) {
    if let Some(message) = &mistake {
        panic!("{}", message.as_str());
    }
}

/// Checks a record's names in a table of `N` slots, which [`capacity`] counts.
pub const fn record<const N: usize>(record: &Record<'_>, env_prefix: Option<&str>) -> Mistakes {
    names(record, env_prefix, &mut [Slot::FREE; N])
}

/// Fails the build if the first mistake among the names is this field's, so that the error points at it.
#[track_caller]
pub const fn blame(mistakes: &Mistakes, field: usize) {
    if matches!(mistakes.first, Some(first) if first == field) {
        panic!("{}", mistakes.message.as_str());
    }
}

/// Checks a field that has no attribute.
#[track_caller]
pub const fn bare(fields: &[Field<'_>], field: usize) {
    if !matches!(fields[field].ty, crate::shape::Type::Leaf(_)) {
        demand(attributes(&fields[field]));
    }
}
