//! What can be wrong with a variable, whatever its value.

use confshape_core::{
    issue::{Code, SourceError},
    text::{echo, prose, suggest::Suggestion},
};

#[derive(Debug, thiserror::Error)]
pub enum VariableError {
    #[error("unknown variable {}{nearest}", echo::brief(name))]
    Unknown { name: String, nearest: Suggestion },
    #[error(
        "{} is not read; only a secret can come from a file, so set {} itself",
        echo::brief(name),
        echo::whole(plain)
    )]
    FileOfNoSecret { name: String, plain: String },
    #[error("{} is not read; {}", echo::brief(name), whole.as_ref().map_or("only a config file can set it".to_owned(), |whole| format!("give all of {} in the one variable, or use a config file", echo::whole(whole))))]
    InsideValue { name: String, whole: Option<String> },
    #[error("{} is not read; give each field inside it a variable of its own{}", echo::brief(name), example.as_ref().map(|inner| format!(", such as {}", echo::whole(inner))).unwrap_or_default())]
    WholeSection { name: String, example: Option<String> },
    #[error("{} is not read; the variables of this map are {}", echo::brief(name), echo::reason(&prose::listed(patterns, "and").to_string()))]
    NoSuchEntry { name: String, patterns: Vec<String> },
    #[error(
        "{} may set {} or {}; remove the variable, and give the value in a config file",
        echo::brief(name),
        echo::brief(first),
        echo::brief(second)
    )]
    Ambiguous { name: String, first: String, second: String },
    #[error("no setting has the name of this file{0}")]
    UnknownFile(Suggestion),
    #[error("the index in {} leaves a gap", echo::brief(.0))]
    IndexTooLarge(String),
    #[error("{old} is deprecated; use {current}")]
    Deprecated { old: String, current: String },
    #[error("the name of this file is deprecated; rename the file to {}", echo::whole(current))]
    DeprecatedFile { current: String },
    #[error("{} and {} have different values", echo::whole(.0), echo::whole(.1))]
    Disagree(String, String),
    #[error("{} and {} are both set; keep one", echo::whole(.0), echo::whole(.1))]
    ValueAndFile(String, String),
    #[error("{} has another value, and is passed over; keep one of the two files", echo::whole(.0))]
    Shadows(String),
    #[error("this is a Kubernetes service link, not a setting, so it is passed over")]
    ServiceLink,
}

impl SourceError for VariableError {
    fn code(&self) -> Code {
        match self {
            VariableError::Unknown { .. }
            | VariableError::UnknownFile(_)
            | VariableError::FileOfNoSecret { .. }
            | VariableError::WholeSection { .. }
            | VariableError::NoSuchEntry { .. }
            | VariableError::InsideValue { .. } => Code::UnknownVariable,
            VariableError::IndexTooLarge(_) => Code::Limit,
            VariableError::Deprecated { .. } | VariableError::DeprecatedFile { .. } => {
                Code::Deprecated
            }
            VariableError::Ambiguous { .. } => Code::Conflict,
            VariableError::Disagree(..)
            | VariableError::ValueAndFile(..)
            | VariableError::Shadows(_) => Code::Duplicate,
            VariableError::ServiceLink => Code::ServiceLink,
        }
    }

    fn hint(&self) -> Option<String> {
        let hint = match self {
            VariableError::ServiceLink => "set enableServiceLinks: false on the pod to remove it",
            VariableError::UnknownFile(_) => "rename the file, or leave it out of the mount",
            _ => return None,
        };
        Some(hint.to_owned())
    }
}
