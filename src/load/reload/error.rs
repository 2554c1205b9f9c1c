//! Why a reload changes nothing, where a first load would have had no problem.

use confshape_core::{
    issue::{Code, Draft, Label, Place, Source, SourceError},
    text::{echo, prose},
};
use std::{io, path::Path};

#[derive(Debug, thiserror::Error)]
pub enum ReloadError {
    #[error("the file has been emptied, as by a write that did not finish")]
    Truncated,
    #[error("the file gave settings, and the program may no longer read it or search its folder")]
    Denied,
    #[error("the new settings are sound, but not beside the running value of {}", echo::reason(&prose::listed(.0, "and").to_string()))]
    UnsoundUntilRestart(Vec<String>),
    #[error("it cannot change while the program runs, but this reload would change it")]
    CannotKeep,
    #[error("the program's own code panicked during the reload")]
    Panicked,
    #[error("cannot start the thread that watches the files: {0}")]
    NoThread(io::Error),
}

impl ReloadError {
    pub fn in_file(self, path: &Path) -> Draft {
        let label = Label::new(Source::File, path.to_string_lossy().into_owned());
        Draft::new(self).at(&label, Place::default())
    }
}

impl SourceError for ReloadError {
    fn code(&self) -> Code {
        match self {
            ReloadError::Truncated | ReloadError::Denied | ReloadError::NoThread(_) => {
                Code::Unreadable
            }
            ReloadError::UnsoundUntilRestart(_) | ReloadError::CannotKeep => Code::ReadOnly,
            ReloadError::Panicked => Code::Rejected,
        }
    }

    fn hint(&self) -> Option<String> {
        let hint = match self {
            ReloadError::Truncated => {
                "if it is meant to set nothing, give it a blank line or delete it"
            }
            ReloadError::Denied => {
                "restore the permission, or restart the program to do without the file"
            }
            ReloadError::UnsoundUntilRestart(_) | ReloadError::CannotKeep => {
                "restart the program to apply the changes"
            }
            _ => return None,
        };
        Some(hint.to_owned())
    }
}
