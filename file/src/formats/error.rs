//! Why a text is no tree. No message repeats any of the text, which may hold a secret.

use super::Format;
use confshape_core::{
    issue::{Code, SourceError},
    layer::{Place, limits::MAX_DEPTH},
    text::{
        echo,
        pasted::{self, Pasted},
        prose,
    },
};

#[derive(Debug)]
pub struct Mistake {
    pub error: FormatError,
    pub place: Place,
}

#[derive(Debug, thiserror::Error)]
pub enum FormatError {
    #[error("cannot read the file: it is {0}, and this program reads {enabled}", enabled = enabled())]
    Disabled(Format),
    #[error("no table in {0}")]
    NoTable(Format),
    /// Why each format refused a file whose extension names none.
    #[error("the file's extension names no format, and it is {}", refusals(.0))]
    NoFormat(Vec<Mistake>),
    #[error("not valid {0}: {1}")]
    Syntax(Format, Flaw),
    #[error("{cause}; line {line} has {pasted}")]
    Pasted { cause: Box<FormatError>, line: u32, pasted: Pasted },
    /// In a flag or a variable, whose origin has no line and column of its own.
    #[error("{cause}, at {}", position(*place))]
    Embedded { cause: Box<FormatError>, place: Place },
    /// The key is not named, since it may be that of a secret map.
    #[error("the key here is given twice")]
    DuplicateKey,
    #[error("nested deeper than the limit of {MAX_DEPTH} levels")]
    TooDeep,
    #[error("the aliases expand to more than the limit of 16 MiB")]
    AliasesTooLarge,
}

/// What is wrong with the syntax.
#[derive(Debug, thiserror::Error)]
pub enum Flaw {
    /// The words of the format's parser.
    #[error("{}", as_clause(.0))]
    Reported(String),

    #[error("a string is not closed, or has a bad escape")]
    BadString,
    #[error("a ${{…}} must stand in quotes, even for a number, as in \"${{PORT}}\"")]
    UnquotedPlaceholder,

    #[error("this is no number; quote the value if it is text")]
    BadNumber,
    #[error("this key has its whole value already, so nothing can be added under it")]
    Sealed,

    #[error("this character cannot stand here; quote the value")]
    BadCharacter,
    #[error(
        "tags are not supported, since only another program knows what they mean; give the value itself, or quote a text that starts with !"
    )]
    Tag,
    #[error("a key must be text")]
    ComplexKey,
    #[error("this entry has no key; write \"\" if the key is meant to be empty")]
    OmittedKey,
    #[error("the value of << must be a map or a list of maps")]
    BadMerge,
    #[error("an alias stands inside the node that it names")]
    CircularAlias,
    #[error("a config file holds one document, and this is a second")]
    SecondDocument,
    #[error("expected a key, a colon and a blank")]
    NoKey,
}

impl FormatError {
    pub(super) fn at(self, place: Place) -> Mistake {
        Mistake { error: self, place }
    }
}

impl SourceError for FormatError {
    fn code(&self) -> Code {
        match self {
            FormatError::Disabled(_) => Code::Unreadable,
            FormatError::Syntax(..) | FormatError::NoTable(_) | FormatError::NoFormat(_) => {
                Code::Syntax
            }
            FormatError::Pasted { cause, .. } | FormatError::Embedded { cause, .. } => cause.code(),
            FormatError::DuplicateKey => Code::Duplicate,
            FormatError::TooDeep | FormatError::AliasesTooLarge => Code::Limit,
        }
    }
}

impl Mistake {
    /// Names a cause that the parser does not know: a `${…}`, or what a web page left on the line. A parser may
    /// notice that only on the next line.
    pub(super) fn naming_pasted(self, text: &str) -> Mistake {
        let Mistake { error, place } = self;
        let lines =
            text.lines().zip(1..=place.line).filter(|(line, _)| !line.trim_ascii().is_empty());
        let near = lines.fold([None, None], |[last, _], line| [Some(line), last]);
        let found =
            near.into_iter().flatten().find_map(|(text, line)| Some((line, pasted::find(text)?)));
        match (found, error) {
            (_, FormatError::Syntax(format, _)) if is_in_placeholder(text, place) => {
                FormatError::Syntax(format, Flaw::UnquotedPlaceholder).at(place)
            }
            (Some((line, pasted)), cause @ FormatError::Syntax(..)) => {
                FormatError::Pasted { cause: Box::new(cause), line, pasted }.at(place)
            }
            (_, error) => error.at(place),
        }
    }
}

fn is_in_placeholder(text: &str, place: Place) -> bool {
    let line = text.lines().nth(place.line.saturating_sub(1) as usize).unwrap_or_default();
    let at = line.char_indices().nth(place.column.saturating_sub(1) as usize);
    let at = at.map_or(line.len(), |(at, _)| at);
    line.match_indices("${").any(|(start, _)| (start..=start + 2).contains(&at))
}

fn enabled() -> String {
    let names = super::enabled().map(|format| format.to_string());
    prose::listed(&names.collect::<Vec<_>>(), "and").to_string()
}

fn refusals(mistakes: &[Mistake]) -> String {
    let reason = |Mistake { error, place }: &Mistake| match place.line {
        0 => error.to_string(),
        line => format!("{error} (line {line}, column {})", place.column),
    };
    mistakes.iter().map(reason).collect::<Vec<_>>().join("; ")
}

fn position(Place { line, column, .. }: Place) -> String {
    if line > 1 { format!("line {line}, column {column}") } else { format!("column {column}") }
}

fn as_clause(sentence: &str) -> String {
    let mut clause = echo::reason(sentence).to_string();
    if let Some(first) = clause.get_mut(..1) {
        first.make_ascii_lowercase();
    }
    clause
}
