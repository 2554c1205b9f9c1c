//! An issue that is being put together. Users only ever read issues.

use super::{Details, Fault, Issue, Label, Lead, Origin, Place, Problem, Remark};
use crate::shape::Site;

/// A problem, and whose it is.
#[derive(Clone)]
#[must_use]
pub struct Draft {
    problem: Fault,
    subject: Subject,
    path: String,
    origin: Option<Origin>,
    /// Without one, it is made of the path and the origin.
    lead: Option<Lead>,
}

/// The value that a problem is about.
#[derive(Clone, Default)]
pub enum Subject {
    /// There is none, or it has no written form.
    #[default]
    Unwritten,
    /// Neither it nor anything that may repeat it is shown.
    Secret,
    Text(String),
    /// Shown without quotes.
    Bare(String),
}

impl Draft {
    pub fn new(problem: impl Into<Fault>) -> Self {
        Draft {
            problem: problem.into(),
            subject: Subject::Unwritten,
            path: String::new(),
            origin: None,
            lead: None,
        }
    }

    /// The same place and value with another problem.
    pub fn with(self, problem: Fault) -> Self {
        Draft { problem, ..self }
    }

    pub fn subject(self, subject: Subject) -> Self {
        Draft { subject, ..self }
    }

    pub fn path(self, path: String) -> Self {
        Draft { path, ..self }
    }

    pub fn origin(self, origin: Origin) -> Self {
        Draft { origin: Some(origin), ..self }
    }

    pub fn lead(self, lead: Lead) -> Self {
        Draft { lead: Some(lead), ..self }
    }

    pub fn nowhere(self) -> Self {
        Draft { origin: None, ..self }
    }

    /// Sets the origin to a place in a layer.
    pub fn at(self, label: &Label, place: Place) -> Self {
        self.origin(label.origin(place))
    }

    /// Sets the path to a site, and the origin to the place where a layer wrote its value.
    pub fn written(self, site: &Site<'_>, label: &Label, place: Place) -> Self {
        let origin = label.origin(place);
        self.path(site.path()).lead(Lead::written(site, label, &origin)).origin(origin)
    }

    pub fn done(self) -> Issue {
        let Draft { problem, subject, path, origin, lead } = self;
        let lead = lead.unwrap_or_else(|| Lead::of(&path, origin.as_ref()));
        let (message, hint) = (problem.message(&subject), problem.hint());
        let value = subject.text().map(str::to_owned);
        Issue {
            code: problem.code(),
            details: Box::new(Details { path, message, value, origin, hint, lead }),
        }
    }

    /// A finished issue once more, with a remark as its hint.
    pub fn again(issue: Issue, remark: Remark) -> Self {
        let Details { path, message, value, origin, lead, .. } = *issue.details;
        let subject = value.map_or(Subject::Unwritten, Subject::Text);
        Draft {
            problem: Problem::Remarked { code: issue.code, message, remark }.into(),
            subject,
            path,
            origin,
            lead: Some(lead),
        }
    }
}

impl Subject {
    pub(super) fn text(&self) -> Option<&str> {
        match self {
            Subject::Text(text) | Subject::Bare(text) => Some(text),
            Subject::Unwritten | Subject::Secret => None,
        }
    }
}
