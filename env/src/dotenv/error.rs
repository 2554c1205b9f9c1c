//! What can be wrong in a .env file. No message repeats any of a value.

use confshape_core::{
    issue::{Code, SourceError},
    text::{echo, pasted::Pasted},
};

/// A line that cannot be read.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum SyntaxError {
    #[error("the line is neither NAME=value nor a comment")]
    NoAssignment,
    #[error("a quote opens here and is not closed")]
    Unclosed,
    #[error("text follows the closing quote; quote the whole value")]
    AfterQuote,
    #[error("the line has {0}")]
    Pasted(Pasted),
}

/// A limit that the whole file is refused for.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum LimitError {
    #[error("${{…}} is nested deeper than the limit of 64 levels")]
    TooDeep,
    #[error("the values expand to more than the limit of 16 MiB")]
    TooLarge,
}

/// A mistake or a doubt in one value, which matters only if a field uses it.
#[derive(Debug, thiserror::Error)]
pub enum ValueError {
    #[error(
        "the value has a ${{ that is not ${{NAME}} or ${{NAME:-text}}; single-quote the value to keep it as written"
    )]
    Malformed,
    #[error(
        "the value has a ${{ that is not ${{NAME}} or ${{NAME:-text}}; write $${{ to keep it as text"
    )]
    MalformedInFile,
    #[error("the value needs a variable that is not set")]
    Needed { name: String, why: String },
    #[error("the value expands a variable that is not UTF-8")]
    NotUtf8,
    #[error("the value expands an unset variable to nothing")]
    Unset(String),
    #[error("a $ without braces is kept as written")]
    BareDollar(String),
    #[error("a $ without braces is kept as written")]
    BareDollarInFile(String),
    #[error(
        "$$ is kept as two dollar signs; single-quote the value, with as many as it should have"
    )]
    DoubleDollar,
    #[error(
        "outside double quotes, \\$ keeps its backslash; single-quote the value, and write it as it should be"
    )]
    EscapedDollar,
    #[error(
        "a backslash does not continue a line, so the value ends here; put all of it in quotes"
    )]
    Continuation,
    #[error(
        "in double quotes, \\\\, \\n, \\r and \\t are escapes, which changes this path; single-quote it"
    )]
    PathEscapes,
}

/// What keeps a load from choosing or parsing its .env files.
#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("the profile {}{} is a path, not a name", echo::quoted(profile), variable.as_ref().map(|name| format!(" in {name}")).unwrap_or_default())]
    ProfileIsPath { profile: String, variable: Option<String> },
    /// In the words of the program's own parser.
    #[error("{}", echo::reason(.0))]
    Refused(String),
}

impl SourceError for SyntaxError {
    fn code(&self) -> Code {
        Code::Syntax
    }
}

impl SourceError for LimitError {
    fn code(&self) -> Code {
        Code::Limit
    }
}

impl SourceError for ValueError {
    fn code(&self) -> Code {
        match self {
            ValueError::NotUtf8 => Code::Encoding,
            ValueError::Continuation | ValueError::PathEscapes => Code::Doubtful,
            _ => Code::Expansion,
        }
    }

    fn is_absence(&self) -> bool {
        matches!(self, ValueError::Needed { .. } | ValueError::Unset(_))
    }

    fn detail(&self) -> String {
        match self {
            ValueError::Needed { name, why } if !why.is_empty() => {
                format!(": {}: {}", echo::brief(name), echo::reason(why))
            }
            ValueError::Needed { name, .. } | ValueError::Unset(name) => {
                format!(": {}", echo::brief(name))
            }
            ValueError::BareDollar(name) => format!(
                "; write ${{{0}}} to expand {0}, or single-quote the value",
                echo::brief(name)
            ),
            ValueError::BareDollarInFile(name) => format!(
                "; write ${{{0}}} to expand {0}, or ${{{0}:+$}}{0} to keep the text",
                echo::brief(name)
            ),
            _ => String::new(),
        }
    }
}

impl SourceError for FileError {
    fn code(&self) -> Code {
        if let FileError::Refused(_) = self { Code::Syntax } else { Code::InvalidValue }
    }
}
