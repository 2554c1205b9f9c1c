//! What can go wrong, where it stood, and how it is worded.

mod code;
mod draft;
mod findings;
mod label;
mod lead;
mod origin;
mod outdated;
mod problem;
mod shared;
mod spellings;
mod wording;

pub use code::Code;
pub use draft::{Draft, Subject};
pub use findings::{Findings, MOST_SHOWN, Mark};
pub use label::{Label, Place};
pub use lead::{Lead, Topic};
pub use origin::{DEFAULT, Origin, Source};
pub use outdated::Outdated;
pub use problem::{
    Absence, Doubt, KeyAdvice, Misfit, Outline, Problem, Quantity, Remark, SourceError, Span, Typo,
    Way,
};
pub use shared::SharedProblem;

use crate::Boxed;
use std::fmt;

/// One problem or warning.
#[derive(Clone, PartialEq, Eq)]
pub struct Issue {
    code: Code,
    details: Boxed<Details>,
}

#[derive(Clone, Default, PartialEq, Eq)]
struct Details {
    path: String,
    message: String,
    value: Option<String>,
    origin: Option<Origin>,
    hint: Option<String>,
    lead: Lead,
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

    pub(crate) fn lead(&self) -> &Lead {
        &self.details.lead
    }
}

impl fmt::Debug for Issue {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { path, message, value, origin, hint, .. } = &*self.details;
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
