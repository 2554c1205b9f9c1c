//! Everything that the engine can find wrong, as data. `wording` makes the words.

use super::{Code, Issue, Origin, Place, SharedProblem};
use crate::{
    scalar::{Bounds, Length},
    text::{pasted::Pasted, suggest::Suggestion},
};
use std::fmt::Display;

pub enum Problem {
    // A single value that its type refuses.
    /// With what it should have been, such as "a number".
    Malformed(&'static str),
    OutsideType(Bounds),
    TooLarge,
    AmbiguousPoint,
    NoUnit,
    UnknownUnit(Quantity),
    AmbiguousUnit(Quantity),
    NoTruthValue {
        truthy: Vec<String>,
        falsy: Vec<String>,
    },
    NotUtf8,
    NotFinite,
    HostName,
    Typo(Typo),
    NoHome,

    // A value that a check refuses.
    OutOfRange(Span),
    CharacterCount(Length),
    ItemCount {
        wanted: Length,
        found: usize,
    },
    NotAmong {
        names: Vec<String>,
        nearest: Suggestion,
    },
    /// The allowed values of a secret are not shown.
    NotAmongSecrets,
    Excluded,
    PatternMismatch(String),
    /// A refusal by the program's own code, whose words may hold the value. `place` is inside a tree.
    Foreign {
        code: Code,
        reason: String,
        place: Option<Place>,
    },

    // Lists, tables and keys.
    Expected {
        wanted: Outline,
        found: Outline,
    },
    IndexGap {
        index: usize,
        next: usize,
    },
    NotKeyValue {
        entry: usize,
    },
    KeysReadAlike,
    DuplicateKey,
    TwoNames {
        first: Origin,
    },
    DeprecatedKey {
        key: String,
        current: String,
    },
    UnknownKey(KeyAdvice),
    OtherKind {
        owner: String,
        chosen: String,
    },
    NoVariantFits(Vec<Misfit>),
    /// What was found while the value at a path was tried as one variant.
    InVariant {
        issue: Issue,
        path: String,
    },
    /// Two reasons why a variant does not fit.
    NotItsSetting(Origin),
    NotItsName,
    /// A variable's key that stands for each of these.
    KeyInManyCases(Vec<String>),
    NoTableAtTop,
    /// A dotted key goes on into a list with something else.
    NotAnIndex,
    TooDeep,
    /// In the words of a deserializer.
    UnreadableData(String),

    // Setting a value of a run-time shape.
    NoSuchSetting,
    ReadOnly,

    // Secrets.
    RedactedMark,
    EmptySecretFile,
    /// A `serde` type refuses a value that it reads as a secret.
    InvalidSecret,
    /// A `serde` type refuses a text that stands for a table or a list. Only the reason is shown, since a secret may be inside.
    InvalidParts(String),

    // What is missing, and the rules across fields.
    Missing {
        why: Absence,
        ways: Vec<Way>,
        choices: Vec<String>,
    },
    MissingCommand(Vec<String>),
    Together {
        names: Vec<String>,
        all: bool,
    },
    NoneGiven {
        names: Vec<String>,
        several: bool,
    },
    Needs {
        given: Vec<String>,
        wanted: Vec<String>,
    },
    /// A type's own `validate` refused; its reason is left out if it may hold a secret.
    InvalidTogether(Option<String>),

    /// A value that `--generate` or `--print-config` does not take.
    NoSuchOutput {
        flag: &'static str,
        names: Vec<String>,
        given: String,
        nearest: Suggestion,
    },

    // Mistakes in the definition that only a load can find.
    UnknownPathInHook(String),
    MistypedDefault,
    MistypedValue,
    AsyncInBlockingLoad,
    Unbuilt,

    // What the compiler warns of, and `check()` refuses.
    NoValuePasses,
    ArityOutsideLen,
    /// With the name of the field, which is not in its path.
    NothingToFlatten(String),
    IgnoresSerde,
    /// With the variable, here and below.
    SharedWithCommand(String),
    SharedWithElement(String),

    /// Only ever a warning.
    Doubtful(Doubt),

    /// Words that the program chose.
    Stated {
        code: Code,
        message: String,
    },
    /// A [`SourceError`].
    Source {
        code: Code,
        message: String,
        detail: String,
        hint: Option<String>,
        is_absence: bool,
    },
}

/// What a source finds wrong by itself. Each source has an enum of these.
pub trait SourceError: Display {
    fn code(&self) -> Code;

    /// Follows the message. It may repeat the value, so it is withheld for a secret.
    fn detail(&self) -> String {
        String::new()
    }

    fn hint(&self) -> Option<String> {
        None
    }

    /// Whether all that is wrong is that a file or a variable is not there.
    fn is_absence(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy)]
pub enum Quantity {
    Duration,
    Size,
}

/// What spoiled a value that would otherwise read.
#[derive(Clone, Copy)]
pub enum Typo {
    Quotes,
    Comment,
    Comma,
    Sign,
    Pasted(Pasted),
}

/// Why a value that loads may not be what was meant.
#[derive(Clone, Copy)]
pub enum Doubt {
    LeadingZero,
    Unexpanded,
    BrokenBrackets,
    EscapedDelimiter(char),
    Null,
    NullKey,
    EmptyTable,
    EmptySecret,
    PlaceholderAsText,
}

/// Why a variant of an untagged enum cannot read a value.
#[derive(Clone)]
pub struct Misfit {
    pub variant: String,
    pub reasons: Vec<SharedProblem>,
}

/// The ends of a range, as they are shown.
#[derive(Clone)]
pub struct Span {
    pub low: Option<String>,
    pub high: Option<String>,
    pub inclusive: bool,
}

/// The rough form of a value.
#[derive(Clone, Copy)]
pub enum Outline {
    Nothing,
    Single,
    List,
    Table,
}

/// Why a setting may not be absent.
#[derive(Clone)]
pub enum Absence {
    Required,
    /// It is required, and a variable that is empty does not count.
    Empty(Origin),
    /// The same for a null in a file.
    Null(Origin),
    RequiredIf,
    TooFew(Length),
    Stated(String),
}

/// How a user can give a setting.
#[derive(Clone)]
pub enum Way {
    Flag(String),
    Operand(String),
    Variable(String),
    Key(String),
}

#[derive(Clone)]
pub enum KeyAdvice {
    OfKind(String),
    NamesConfigFile,
    /// The flag and the variable of a setting that has no key here.
    Elsewhere(Vec<String>),
    Shared,
    /// It starts with a dot, as keys that only hold a YAML anchor do in GitLab's files.
    Anchor,
    Pasted(Pasted),
    Nearest(Suggestion),
}

/// What is learnt of an issue after it was found. It becomes its hint.
#[derive(Clone)]
pub enum Remark {
    FallbackIsUsed,
    /// A value that the check saw was made up.
    StandIn,
    /// The setting that named a file.
    NamedBy(Origin),
}

impl Problem {
    pub fn code(&self) -> Code {
        use Problem::*;
        match self {
            Malformed(_) | AmbiguousPoint | NoUnit | UnknownUnit(_) | AmbiguousUnit(_) => {
                Code::InvalidValue
            }
            NoTruthValue { .. } | NotFinite | HostName | Typo(_) | NoHome | Expected { .. } => {
                Code::InvalidValue
            }
            NotKeyValue { .. }
            | NoTableAtTop
            | NotAnIndex
            | RedactedMark
            | EmptySecretFile
            | InvalidSecret => Code::InvalidValue,
            InvalidParts(_) => Code::InvalidValue,
            OutsideType(_) | TooLarge | OutOfRange(_) => Code::OutOfRange,
            NotUtf8 => Code::Encoding,
            Doubtful(_) => Code::Doubtful,
            NoSuchOutput { .. } | NoVariantFits(_) | NotItsSetting(_) | NotItsName => {
                Code::InvalidValue
            }
            UnreadableData(_) => Code::Syntax,
            CharacterCount(_) | ItemCount { .. } => Code::WrongLength,
            NotAmong { .. } | NotAmongSecrets | Excluded => Code::NotAllowed,
            PatternMismatch(_) => Code::PatternMismatch,
            IndexGap { .. } | TooDeep => Code::Limit,
            KeysReadAlike | KeyInManyCases(_) | DuplicateKey | TwoNames { .. } => Code::Duplicate,
            DeprecatedKey { .. } => Code::Deprecated,
            UnknownKey(_) | NoSuchSetting => Code::UnknownKey,
            ReadOnly => Code::ReadOnly,
            OtherKind { .. } | Together { .. } => Code::Conflict,
            Missing { .. } | MissingCommand(_) | NoneGiven { .. } => Code::Missing,
            Needs { .. } => Code::Requirement,
            InVariant { issue, .. } => issue.code(),
            InvalidTogether(_) => Code::Rejected,
            UnknownPathInHook(_) | MistypedDefault | MistypedValue | AsyncInBlockingLoad
            | Unbuilt => Code::InvalidShape,
            ArityOutsideLen | NothingToFlatten(_) => Code::InvalidShape,
            NoValuePasses | IgnoresSerde | SharedWithCommand(_) | SharedWithElement(_) => {
                Code::InvalidShape
            }
            Foreign { code, .. } | Stated { code, .. } | Source { code, .. } => *code,
        }
    }
}
