//! The stable kinds of problems.

use std::fmt;

macro_rules! codes {
    ($($(#[$doc:meta])* $code:ident = $name:literal,)*) => {
        /// What kind of problem an [`Issue`](crate::issue::Issue) is. Codes are stable; messages may improve.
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
    /// A deprecated or moved name was used.
    Deprecated = "deprecated",
    /// A Kubernetes service link has a setting's name, and was passed over.
    ServiceLink = "service_link",
    /// A `$` in a .env file or a config file failed to expand, or may not do what was meant.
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
    /// A shape built at run time is unsound, or `check()` has found what the compiler warns of.
    InvalidShape = "invalid_shape",
    /// A value loads, but probably not as it was meant. Only a warning has this code.
    Doubtful = "doubtful",
    /// A project's file gave a setting that is closed to projects, and was passed over. Only a warning has this code.
    Untrusted = "untrusted",
    /// A config file could not be edited.
    Unwritable = "unwritable",
    /// A flag, a variable, a key, a command, a variant or a file of a release is no longer read.
    NoLongerRead = "no_longer_read",
    /// A setting has another default than in a release.
    ChangedDefault = "changed_default",
    /// A type or a check refuses a value that a release took.
    Narrowed = "narrowed",
    /// A setting or a rule is required, and was not in a release.
    NewRequirement = "new_requirement",
    /// An operand has another position than in a release.
    ReorderedOperands = "reordered_operands",
    /// A secret of a release is none any more.
    NoLongerSecret = "no_longer_secret",
    /// The input of a release is still read, but may give another value.
    ReadOtherwise = "read_otherwise",
    /// The name of a setting or a command that the program has removed was used.
    Removed = "removed",
}

impl fmt::Display for Code {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.as_str())
    }
}
