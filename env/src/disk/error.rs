//! Why a file gives no bytes, or its bytes no text.

use confshape_core::issue::{Code, SourceError};
use std::{fmt, io, sync::Arc};

#[derive(Clone, Debug, thiserror::Error)]
pub enum ReadError {
    #[error(transparent)]
    Io(Arc<io::Error>),
    #[error("it is larger than the limit of 16 MiB")]
    TooLarge,
    #[error("it is a symbolic link to something that does not exist")]
    DanglingLink,
    #[error("its mount keeps changing while it is read")]
    Restless,
    #[error(
        "the working folder cannot be searched, so the file counts as missing; start the program in another folder"
    )]
    Unsearchable,
    #[error("its path starts with ~, but HOME is not set")]
    NoHome,
}

/// A file or a folder that could not be read.
#[derive(Debug, thiserror::Error)]
#[error("cannot read the {0}: {1}")]
pub struct Unreadable(pub Thing, pub ReadError);

#[derive(Clone, Copy, Debug)]
pub enum Thing {
    File,
    Folder,
    /// Its path is withheld, since people put the secret itself there by mistake.
    SecretFile,
}

#[derive(Debug, thiserror::Error)]
pub enum DecodeError {
    #[error("the file has NUL bytes, as UTF-16 without a byte-order mark does; save it as UTF-8")]
    NulBytes,
    #[error(
        "the value is not UTF-8; save the file as UTF-8, or set the loader's `encoding` to Latin-1 or Windows-1252"
    )]
    Value,
    #[error("the file is not UTF-8")]
    File,
}

#[derive(Debug, thiserror::Error)]
#[error("the value has a letter that the file's encoding lacks")]
pub struct EncodeError;

impl ReadError {
    /// Whether nothing is at the path. A link that leads nowhere is something.
    pub fn is_absence(&self) -> bool {
        matches!(self.kind(), Some(io::ErrorKind::NotFound | io::ErrorKind::NotADirectory))
    }

    pub fn kind(&self) -> Option<io::ErrorKind> {
        if let ReadError::Io(error) = self { Some(error.kind()) } else { None }
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        ReadError::Io(Arc::new(error))
    }
}

impl SourceError for Unreadable {
    fn code(&self) -> Code {
        if let ReadError::TooLarge = self.1 { Code::Limit } else { Code::Unreadable }
    }

    fn is_absence(&self) -> bool {
        self.1.is_absence()
    }
}

impl SourceError for DecodeError {
    fn code(&self) -> Code {
        Code::Encoding
    }
}

impl SourceError for EncodeError {
    fn code(&self) -> Code {
        Code::Encoding
    }
}

impl fmt::Display for Thing {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Thing::File => "file",
            Thing::Folder => "folder",
            Thing::SecretFile => "file that it names",
        })
    }
}
