//! Problems and warnings, as data.

use crate::{
    layer::{Label, Place},
    origin::Origin,
    outlined::{Many, Outlined},
    shape::Site,
    text::compose::{concat, push_formatted},
};
use std::fmt;

/// One problem or warning.
#[derive(Clone, PartialEq, Eq)]
pub struct Issue {
    code: Code,
    details: Box<Outlined<Details>>,
}

#[derive(Clone, Default, PartialEq, Eq)]
struct Details {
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
        self.code
    }

    /// The setting, such as `servers[2].port`. Empty if the issue concerns no one setting.
    pub fn path(&self) -> &str {
        &self.details.path
    }

    /// What is wrong, without the path and the origin.
    pub fn message(&self) -> &str {
        &self.details.message
    }

    /// The value as it was given. `None` for a secret, and where there is no value.
    pub fn value(&self) -> Option<&str> {
        self.details.value.as_deref()
    }

    /// Where the value came from. `None` if nothing gave one.
    pub fn origin(&self) -> Option<&Origin> {
        self.details.origin.as_ref()
    }

    /// What to do about it, where the message does not say.
    pub fn hint(&self) -> Option<&str> {
        self.details.hint.as_deref()
    }
}

impl fmt::Debug for Issue {
    #[inline]
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { path, message, value, origin, hint } = &**self.details;
        out.debug_struct("Issue")
            .field("code", &self.code)
            .field("path", path)
            .field("message", message)
            .field("value", value)
            .field("origin", origin)
            .field("hint", hint)
            .finish()
    }
}

/// An [`Issue`] being written. Users only ever read issues.
#[must_use]
pub struct Draft(Issue);

impl Draft {
    #[inline]
    pub fn new(code: Code, message: impl fmt::Display) -> Self {
        Draft::blank(code, format_args!("{message}"))
    }

    pub fn revise(issue: Issue) -> Self {
        Draft(issue)
    }

    pub fn path(mut self, path: String) -> Self {
        self.0.details.path = path;
        self
    }

    /// Names the setting at a site.
    #[inline(never)]
    pub fn about(self, site: &Site<'_>) -> Self {
        self.path(site.path())
    }

    #[inline(never)]
    pub fn origin(mut self, origin: Origin) -> Self {
        self.0.details.origin = Some(origin);
        self
    }

    /// Sets the origin to a place in a layer.
    #[inline(never)]
    pub fn at(self, label: &Label, place: Place) -> Self {
        self.origin(label.origin(place))
    }

    #[inline(never)]
    pub fn value(mut self, value: &str) -> Self {
        self.0.details.value = Some(concat(&[value]));
        self
    }

    /// An empty hint is none.
    #[inline(never)]
    pub fn hint(mut self, hint: &str) -> Self {
        self.0.details.hint = (!hint.is_empty()).then(|| concat(&[hint]));
        self
    }

    #[inline(never)]
    pub fn append(mut self, text: fmt::Arguments<'_>) -> Self {
        push_formatted(&mut self.0.details.message, text);
        self
    }

    pub fn done(self) -> Issue {
        self.0
    }

    #[cold]
    #[inline(never)]
    fn blank(code: Code, message: fmt::Arguments<'_>) -> Self {
        Draft(Issue { code, details: Box::default() }).append(message)
    }
}

/// What a load has found so far.
#[derive(Default)]
pub struct Findings {
    pub issues: Many<Issue>,
    pub warnings: Many<Issue>,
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

    /// Adds what another part of the load has found.
    #[inline]
    pub fn absorb(&mut self, other: &mut Findings) {
        if !other.is_empty() {
            self.append(other);
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.issues.is_empty() && self.warnings.is_empty()
    }

    /// Whether further issues will go unseen, so that a search for a suggestion is wasted.
    pub fn is_flooded(&self) -> bool {
        self.issues.len() + self.warnings.len() > 2 * MOST_SHOWN
    }

    #[cold]
    fn append(&mut self, other: &mut Findings) {
        self.issues.append(&mut other.issues);
        self.warnings.append(&mut other.warnings);
    }
}

/// The code for a file that could not be read.
pub fn io_code(error: &std::io::Error) -> Code {
    if error.kind() == std::io::ErrorKind::FileTooLarge { Code::Limit } else { Code::Unreadable }
}
