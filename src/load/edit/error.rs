//! What can be wrong with an edit or with a use of `config`. No message repeats a value.

use confshape_core::{
    issue::{Code, Draft, Findings, Lead, Origin, SharedProblem, SourceError, Topic},
    text::{echo, suggest::Suggestion},
};

#[derive(Debug, thiserror::Error)]
pub enum ConfigError {
    #[error("no setting has this key{0}")]
    UnknownKey(Suggestion),
    #[error("no config file may set this")]
    NotInFiles { ways: Vec<String> },
    #[error("a project's file may not set this")]
    NotInProjects,
    #[error("this is a table; set one of its keys, or give it whole, as {{key = \"value\"}}")]
    Table,
    #[error("expected entries such as key=value")]
    NoEntries,
    #[error("the file has {} as a single value, so it must be set whole", echo::reason(.0))]
    InSingleValue(String),
    #[error("a list in this file would hide the one from {0}, so it must be set whole")]
    HidesList(Origin),
    #[error("the lists of all sources join, so this file's must be set whole")]
    InJoinedList,
    #[error("no source sets it, and it has no default")]
    NotSet,
    #[error("its value has no written form")]
    NoForm,
    #[error("{} does not set it", echo::whole(.0))]
    NotInFile(String),
    #[error("the file has the new value, but {0} still wins")]
    Outranked(Origin),
    #[error("the file has the new value, but the other settings leave it unused")]
    Unused,
    #[error("the file holds a secret, and other users may read it")]
    Exposed,
    #[error("a relative path starts at the folder of the file, not at the working folder")]
    RelativePath,
    #[error("the value is missing")]
    NoValue,
    #[error("the value must be one word; quote it, or put commas between the items of a list")]
    SeveralValues,
    #[error("a secret is read from standard input, since others can see a command line")]
    SecretInArgs,
    #[error("standard input is empty, so there is no secret to set")]
    NoSecret,
    #[error("cannot read the secret from standard input: {0}")]
    Stdin(std::io::Error),
    #[error("the user's file has no place, since neither HOME nor XDG_CONFIG_HOME is set")]
    NoHome,
    #[error("this run reads no config file of the user's")]
    NoUserFile,
    #[error("this run reads no project's file")]
    NoProjectFile,
    #[error("neither VISUAL nor EDITOR names an editor")]
    NoEditor,
    #[error("the editor {} has failed: {reason}", echo::quoted(editor))]
    EditorFailed { editor: String, reason: String },
    /// What a load would say of the edited file.
    #[error("{message}")]
    Foreseen { code: Code, message: String, hint: Option<String> },
}

impl SourceError for ConfigError {
    fn code(&self) -> Code {
        use ConfigError::*;
        match self {
            UnknownKey(_) | NotInFiles { .. } => Code::UnknownKey,
            NotInProjects => Code::Untrusted,
            SecretInArgs => Code::NotAllowed,
            Table | NoEntries | NoForm => Code::InvalidValue,
            NotSet | NoEditor => Code::Missing,
            SeveralValues => Code::UnexpectedOperand,
            NoValue | NoSecret => Code::MissingValue,
            NotInFile(_) | Outranked(_) | Unused | Exposed | RelativePath => Code::Doubtful,
            Stdin(_) => Code::Unreadable,
            InSingleValue(_)
            | InJoinedList
            | HidesList(_)
            | NoHome
            | NoUserFile
            | NoProjectFile
            | EditorFailed { .. } => Code::Unwritable,
            Foreseen { code, .. } => *code,
        }
    }

    fn hint(&self) -> Option<String> {
        use ConfigError::*;
        let hint = match self {
            NotInFiles { ways } if !ways.is_empty() => &format!("use {}", ways.join(" or ")),
            NotInProjects => "set it in your own file",
            RelativePath => "give the whole path, if the latter was meant",
            Exposed => "keep them out with chmod 600",
            SecretInArgs => "leave the value out, and type it or pipe it in",
            NoHome | NoUserFile | NoProjectFile => "name a file with --file",
            NoEditor => "set one of them, or open the file that `config path` names",
            Foreseen { hint, .. } => hint.as_deref()?,
            _ => return None,
        };
        Some(hint.to_owned())
    }
}

/// A problem with a key that the user has named, which reads as a mistake on the command line does.
pub fn about(key: &str, problem: impl Into<SharedProblem>) -> Draft {
    let lead = Lead { name: key.to_owned(), topic: Topic::CommandLine };
    Draft::new(problem).path(key.to_owned()).lead(lead)
}

pub fn failure(draft: Draft) -> Findings {
    let mut findings = Findings::default();
    findings.fail(draft);
    findings
}
