//! The checks of a definition. The derive runs them in constants; a run-time shape when it is built.

pub mod untagged;

mod attributes;
mod config_command;
mod defaults;
mod former;
mod hashed;
mod members;
mod message;
mod names;
mod passable;
mod sharing;
mod sources;
mod spelling;
mod variables;
mod warnings;

pub use attributes::attributes;
pub use config_command::config_command;
pub use defaults::default_value;
pub use former::{former, moved};
pub use members::member;
pub use message::Message;
pub use names::{Mistakes, Slot, capacity, names};
pub use passable::{arity_outside_len, no_value_passes};
pub use sharing::{SameType, same_type, sharers};
pub use sources::program;
pub use spelling::{Spelling, arity, distinct, first_letter, profile_path, short_flag, spelling};
pub use warnings::{Warn, shares_with_command, shares_with_element, unsound};

use crate::shape::{Field, Naming, Record, Type};

/// Fails the build if there is a mistake.
#[track_caller]
pub const fn demand(mistake: Option<Message>) {
    if let Some(message) = &mistake {
        panic!("{}", message.as_str());
    }
}

/// Checks a record's names. An array's length cannot depend on a type's parameters, so the table comes in sizes.
pub const fn record(record: &Record<'_>, naming: Naming<'_>) -> Mistakes {
    const fn in_slots<const N: usize>(record: &Record<'_>, naming: Naming<'_>) -> Mistakes {
        names(record, naming, &mut [Slot::FREE; N])
    }
    match capacity(record) {
        0..=0x40 => in_slots::<0x40>(record, naming),
        0x41..=0x200 => in_slots::<0x200>(record, naming),
        0x201..=0x1000 => in_slots::<0x1000>(record, naming),
        0x1001..=0x8000 => in_slots::<0x8000>(record, naming),
        _ => in_slots::<0x10_0000>(record, naming),
    }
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
    if !matches!(fields[field].ty, Type::Leaf(_))
        || sources::marks_commands(fields[field].ty.choices())
    {
        demand(attributes(&fields[field]));
    }
}
