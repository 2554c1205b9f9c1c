//! What can be wrong with the files that a load finds, and with their profiles.

use super::include::{DEEPEST, MOST};
use confshape_core::{
    issue::{Code, SourceError},
    text::{echo, suggest::Suggestion},
};

#[derive(Debug, thiserror::Error)]
pub enum FindError {
    #[error("{} is there too, and only one of them can count; keep one", echo::whole(.0))]
    Rival(String),
    #[error("the file is passed over, since another user owns it")]
    Foreign,
    /// With the flag or the variable that names a config file.
    #[cfg(unix)]
    #[error("the file is passed over, since its owner runs this program through sudo")]
    UnderSudo { way: Option<String> },
    #[error("the file is passed over, since this user may not read it")]
    Forbidden,
    #[error("a link to /dev/null masks nothing, so {} is still read", echo::whole(.0))]
    NoMask(String),
    #[error("the file is passed over, since this program does not read {0}")]
    Disabled(crate::Format),
    #[error("this is a pipe or a device, which is read only if it is named")]
    NoFile,
    #[error("the folder cannot be searched, so it is passed over")]
    Unsearchable,
    #[error(
        "the profile {} in {variable} has no file or table of its own{nearest}",
        echo::quoted(profile)
    )]
    UnknownProfile { profile: String, variable: String, nearest: Suggestion },
    #[error("the key {} stands outside the profiles' tables; move it under `default`", echo::brief(.0))]
    OutsideProfile(String),
    #[error("the table {0} is taken for a profile; for the setting, write `default.{0}`")]
    TakenForProfile(String),
    #[error("the table {} is taken for a profile, and is not read{}", echo::brief(.0), .1)]
    LikeSharedTable(String, Suggestion),
    #[error("the profile {} has two tables", echo::quoted(.0))]
    TwoTables(String),
    #[error("the profile's file {} is not looked for, since the loader has no `dir`", echo::whole(.0))]
    NoDir(String),
    #[error(
        "{flag} only leaves out the file that it would name; {} is still read",
        echo::whole(file)
    )]
    StillRead { flag: String, file: String },
}

impl SourceError for FindError {
    fn code(&self) -> Code {
        match self {
            FindError::Rival(_) | FindError::TwoTables(_) => Code::Duplicate,
            #[cfg(unix)]
            FindError::UnderSudo { .. } => Code::Unreadable,
            FindError::Foreign
            | FindError::Forbidden
            | FindError::Disabled(_)
            | FindError::NoFile
            | FindError::Unsearchable => Code::Unreadable,
            FindError::UnknownProfile { .. }
            | FindError::NoDir(_)
            | FindError::NoMask(_)
            | FindError::StillRead { .. }
            | FindError::TakenForProfile(_)
            | FindError::LikeSharedTable(..) => Code::Doubtful,
            FindError::OutsideProfile(_) => Code::UnknownKey,
        }
    }

    fn hint(&self) -> Option<String> {
        let hint = match self {
            FindError::Foreign if cfg!(windows) => "if you trust it, take it over with takeown",
            FindError::Foreign => "if you trust it, take it over with chown",
            #[cfg(unix)]
            FindError::UnderSudo { way: Some(way) } => {
                return Some(format!("to use it, name it with {way}"));
            }
            #[cfg(unix)]
            FindError::UnderSudo { way: None } => "to use it, run the program without sudo",
            FindError::NoMask(_) => {
                "remove that file, or replace the link with a file that overrides its settings"
            }
            FindError::UnknownProfile { .. } => {
                "if the profile needs no settings, give it an empty one"
            }
            FindError::NoDir(_) => "the program should call .dir(\"\") on its loader",
            FindError::StillRead { .. } => {
                "move that file aside; a program can offer a switch for this with `isolated`"
            }
            _ => return None,
        };
        Some(hint.to_owned())
    }
}

#[derive(Debug, thiserror::Error)]
pub enum IncludeError {
    #[error("an include is a path, or a table with `path` and `optional`")]
    Malformed,
    #[error("the includes go in a circle: {}", echo::whole(&.0.join(" -> ")))]
    Circle(Vec<String>),
    #[error("the includes are nested deeper than the limit of {DEEPEST} levels")]
    TooDeep,
    #[error("there are more includes than the limit of {MOST}")]
    TooMany,
    #[error("this is a pipe or a device, which cannot be included")]
    NoFile,
}

impl SourceError for IncludeError {
    fn code(&self) -> Code {
        match self {
            IncludeError::Malformed | IncludeError::Circle(_) => Code::InvalidValue,
            IncludeError::TooDeep | IncludeError::TooMany => Code::Limit,
            IncludeError::NoFile => Code::Unreadable,
        }
    }
}
