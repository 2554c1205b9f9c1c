//! Problems and warnings, as data.

use crate::{layer::Place, origin::Origin};
use std::fmt;

/// One problem or warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Issue(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    code: Code,
    path: String,
    message: String,
    value: Option<String>,
    origin: Option<Origin>,
    hint: Option<String>,
}

macro_rules! codes {
    ($($(#[$doc:meta])* $code:ident = $name:literal,)*) => {
        /// What kind of problem an [`Issue`] is. Codes are stable; messages may improve.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $($(#[$doc])* $code,)*
        }

        impl Code {
            /// The code in snake case, such as `"out_of_range"`.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Code::$code => $name,)*
                }
            }
        }
    };
}

codes! {
    /// No source gave a required setting or command.
    Missing = "missing",
    /// An option has no value after it.
    MissingValue = "missing_value",
    /// A value does not read as the setting's type.
    InvalidValue = "invalid_value",
    /// A value is outside its type's or its setting's range.
    OutOfRange = "out_of_range",
    /// A text or a collection is too short or too long.
    WrongLength = "wrong_length",
    /// A value is not among the choices, or is among the refused ones.
    NotAllowed = "not_allowed",
    /// A text does not match its pattern.
    PatternMismatch = "pattern_mismatch",
    /// One of the program's own checks refused a value.
    Rejected = "rejected",
    /// Settings that exclude each other were given together.
    Conflict = "conflict",
    /// A setting was given without another that it needs.
    Requirement = "requirement",
    /// One source gave a setting twice.
    Duplicate = "duplicate",
    /// No setting has this flag.
    UnknownOption = "unknown_option",
    /// No command has this name.
    UnknownCommand = "unknown_command",
    /// The command takes no further operand.
    UnexpectedOperand = "unexpected_operand",
    /// No setting reads this variable.
    UnknownVariable = "unknown_variable",
    /// No setting has this key.
    UnknownKey = "unknown_key",
    /// A deprecated name was used.
    Deprecated = "deprecated",
    /// A Kubernetes service link has a setting's name, and was passed over.
    ServiceLink = "service_link",
    /// A `$` in a .env file failed to expand, or may not do what was meant.
    Expansion = "expansion",
    /// A file or folder could not be read.
    Unreadable = "unreadable",
    /// A file does not follow its format.
    Syntax = "syntax",
    /// Text is not in the expected encoding.
    Encoding = "encoding",
    /// Input is too large or too deeply nested.
    Limit = "limit",
    /// A read-only field was assigned.
    ReadOnly = "read_only",
    /// A shape built at run time is unsound.
    InvalidShape = "invalid_shape",
}

impl fmt::Display for Code {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.as_str())
    }
}

impl Issue {
    /// What kind of problem this is.
    pub fn code(&self) -> Code {
        self.0.code
    }

    /// The setting, such as `servers[2].port`. Empty if the issue concerns no one setting.
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// What is wrong, without the path and the origin.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The value as it was given. `None` for a secret, and where there is no value.
    pub fn value(&self) -> Option<&str> {
        self.0.value.as_deref()
    }

    /// Where the value came from. `None` if nothing gave one.
    pub fn origin(&self) -> Option<&Origin> {
        self.0.origin.as_ref()
    }

    /// What to do about it, where the message does not say.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }
}

/// An [`Issue`] being written. Users only ever read issues.
#[must_use]
pub struct Draft(Issue);

impl Draft {
    #[cold]
    #[inline(never)]
    pub fn new(code: Code, message: String) -> Self {
        Draft(Issue(Box::new(Details {
            code,
            message,
            path: String::new(),
            value: None,
            origin: None,
            hint: None,
        })))
    }

    pub fn revise(issue: Issue) -> Self {
        Draft(issue)
    }

    #[inline(never)]
    pub fn path(mut self, path: String) -> Self {
        self.0.0.path = path;
        self
    }

    #[inline(never)]
    pub fn origin(mut self, origin: Origin) -> Self {
        self.0.0.origin = Some(origin);
        self
    }

    #[inline(never)]
    pub fn value(mut self, value: Option<&str>) -> Self {
        self.0.0.value = value.map(str::to_owned);
        self
    }

    #[inline(never)]
    pub fn hint(mut self, hint: Option<String>) -> Self {
        self.0.0.hint = hint;
        self
    }

    #[inline(never)]
    pub fn append(mut self, text: &str) -> Self {
        self.0.0.message.push_str(text);
        self
    }

    pub fn done(self) -> Issue {
        self.0
    }
}

/// What a load has found so far.
#[derive(Default)]
pub struct Findings {
    pub issues: Vec<Issue>,
    pub warnings: Vec<Issue>,
}

/// How many problems are shown before the rest are only counted.
pub const MOST_SHOWN: usize = 100;

impl Findings {
    #[cold]
    #[inline(never)]
    pub fn fail(&mut self, draft: Draft) {
        self.issues.push(draft.0);
    }

    #[cold]
    #[inline(never)]
    pub fn warn(&mut self, draft: Draft) {
        self.warnings.push(draft.0);
    }

    /// Whether further issues will go unseen, so that a search for a suggestion is wasted.
    pub fn is_flooded(&self) -> bool {
        self.issues.len() + self.warnings.len() > 2 * MOST_SHOWN
    }
}

/// Why a value was refused, before it is known whose value it is and whether it may be shown.
#[derive(Debug)]
pub struct Failure {
    pub code: Code,
    /// Completes a sentence whose subject is the value: `is not a number`.
    pub predicate: String,
    /// Follows the predicate. It may repeat the value, so it is withheld for a secret.
    pub detail: String,
    /// Whether the predicate is a whole message, which needs no subject.
    pub complete: bool,
    /// Where in a tree it is, if not at the tree's own place.
    pub place: Option<Place>,
}

impl Clone for Failure {
    #[inline(never)]
    fn clone(&self) -> Self {
        Failure { predicate: self.predicate.clone(), detail: self.detail.clone(), ..*self }
    }
}

impl Failure {
    #[cold]
    #[inline(never)]
    pub fn new(code: Code, predicate: impl Into<String>) -> Box<Self> {
        Box::new(Failure {
            code,
            predicate: predicate.into(),
            detail: String::new(),
            complete: false,
            place: None,
        })
    }

    #[cold]
    #[inline(never)]
    pub fn complete(code: Code, message: String) -> Box<Self> {
        Box::new(Failure {
            code,
            predicate: message,
            detail: String::new(),
            complete: true,
            place: None,
        })
    }

    /// A refusal by the program's own code, whose words may hold the value.
    #[cold]
    #[inline(never)]
    pub fn foreign(code: Code, reason: &dyn fmt::Display) -> Box<Self> {
        Self::new(code, "is not valid")
            .detail(format!(": {}", crate::text::echo::reason(&reason.to_string())))
    }

    #[inline(never)]
    pub fn detail(mut self: Box<Self>, detail: String) -> Box<Self> {
        self.detail = detail;
        self
    }
}

/// The code for a file that could not be read.
pub fn io_code(error: &std::io::Error) -> Code {
    if error.kind() == std::io::ErrorKind::FileTooLarge { Code::Limit } else { Code::Unreadable }
}
