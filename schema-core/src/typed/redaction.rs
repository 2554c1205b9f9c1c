//! Telling the secrets of other crates, such as secrecy's, in a value that the program's own code has read.
//!
//! No trait is common to them. But each keeps its value out of `Debug`, and says so there.

use super::probe::Whole;
use std::{
    any::type_name,
    fmt::{self, Debug, Write},
};

/// The way to a `U`'s `Debug`, if it has one.
pub type Debugged<U> = Option<fn(&U) -> &dyn Debug>;

/// What `debug` means for a type that has none.
pub trait WithoutDebug<U> {
    fn debug(&self) -> Debugged<U> {
        None
    }
}

impl<U> WithoutDebug<U> for Whole<U> {}

impl<U: Debug> Whole<U> {
    pub fn debug(&self) -> Debugged<U> {
        Some(|value| value)
    }
}

/// Whether the type is plainly a secret, which is all that can be told if no value could be read.
pub fn is_secret<U>() -> bool {
    type_name::<U>().contains("secrecy::")
}

/// Whether a value is or holds a secret. `None` if there is no telling.
pub fn holds_secret<U>(value: &U, debug: Debugged<U>) -> Option<bool> {
    if is_secret::<U>() { Some(true) } else { Some(is_redacted(debug?(value))) }
}

fn is_redacted(value: &dyn Debug) -> bool {
    /// Fails at the first mark, and keeps nothing.
    struct Search;

    impl Write for Search {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            let has_mark = piece.contains("REDACTED") || piece.contains(crate::value::REDACTED);
            if has_mark { Err(fmt::Error) } else { Ok(()) }
        }
    }

    write!(Search, "{value:?}").is_err()
}
