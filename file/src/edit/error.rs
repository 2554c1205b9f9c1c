//! Why the text of a file cannot be edited. No message repeats any of it, since it may hold a secret.

use confshape_core::issue::{Code, SourceError};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum EditError {
    #[error("the file is not a table of settings")]
    NoTable,
    #[error("the file's own list has no such element; the next one to add is number {0}")]
    PastTheEnd(usize),
    #[error("the file has a value under the new name too")]
    Occupied,
    #[error(
        "the value cannot be changed by itself, as happens where YAML shares it through an anchor"
    )]
    Entangled,
}

impl SourceError for EditError {
    fn code(&self) -> Code {
        match self {
            EditError::NoTable => Code::Syntax,
            EditError::PastTheEnd(_) => Code::UnknownKey,
            EditError::Occupied => Code::Duplicate,
            EditError::Entangled => Code::Unwritable,
        }
    }
}
