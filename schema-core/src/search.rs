//! What chose the files of a load: its profile, and the places where it looked.

use crate::issue::Origin;
use std::path::{Path, PathBuf};

/// A file or a folder that a load looked for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lookup {
    path: PathBuf,
    found: Found,
}

/// What a [`Lookup`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Found {
    /// It was there, and was read.
    Read,
    /// Nothing is there.
    Missing,
    /// It does not count, as with another user's file or a relative `XDG_CONFIG_HOME`.
    PassedOver,
    /// It could not be read. A problem or a warning says why.
    Unreadable,
}

#[derive(Clone, Debug, Default)]
pub struct Search {
    /// `None` if the program has no profiles.
    pub profile: Option<Profile>,
    pub lookups: Vec<Lookup>,
    /// Whether the load looked where nobody named a file. Otherwise the table's origins say it all.
    pub is_wide: bool,
}

#[derive(Clone, Debug)]
pub struct Profile {
    pub name: Option<String>,
    pub variable: Option<String>,
    /// `None` if the program chose it.
    pub origin: Option<Origin>,
}

impl Lookup {
    /// The path as it was named. Where each extension was tried in vain, it ends in `.*`.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What was there.
    pub fn found(&self) -> Found {
        self.found
    }
}

impl Found {
    /// A stable lower-case name, such as `"passed_over"`.
    pub fn as_str(self) -> &'static str {
        match self {
            Found::Read => "read",
            Found::Missing => "missing",
            Found::PassedOver => "passed_over",
            Found::Unreadable => "unreadable",
        }
    }
}

impl Search {
    pub fn note(&mut self, path: impl Into<PathBuf>, found: Found) {
        self.lookups.push(Lookup { path: path.into(), found });
    }
}
