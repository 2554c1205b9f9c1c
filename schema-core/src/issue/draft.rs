//! An issue that is being put together. Users only ever read issues.

use super::{Details, Issue, Label, Lead, Origin, Place, SharedProblem};
use crate::{Boxed, shape::Site};

/// A problem, and whose it is. It is one pointer, since it is passed by value from call to call.
#[derive(Clone)]
#[must_use]
pub struct Draft(Boxed<Parts>);

#[derive(Clone)]
struct Parts {
    problem: SharedProblem,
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
    pub fn new(problem: impl Into<SharedProblem>) -> Self {
        Draft::of(problem.into())
    }

    fn of(problem: SharedProblem) -> Self {
        let (subject, path) = (Subject::Unwritten, String::new());
        Draft(Boxed::new(Parts { problem, subject, path, origin: None, lead: None }))
    }

    /// The same place and value with another problem.
    pub fn with(mut self, problem: SharedProblem) -> Self {
        self.0.problem = problem;
        self
    }

    pub fn subject(mut self, subject: Subject) -> Self {
        self.0.subject = subject;
        self
    }

    pub fn path(mut self, path: String) -> Self {
        self.0.path = path;
        self
    }

    pub fn origin(mut self, origin: Origin) -> Self {
        self.0.origin = Some(origin);
        self
    }

    pub fn lead(mut self, lead: Lead) -> Self {
        self.0.lead = Some(lead);
        self
    }

    pub fn nowhere(mut self) -> Self {
        self.0.origin = None;
        self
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
        let Parts { problem, subject, path, origin, lead } = self.0.into_inner();
        let lead = lead.unwrap_or_else(|| Lead::of(&path, origin.as_ref()));
        let (message, hint) = (problem.message(&subject), problem.hint());
        let value = subject.text().map(str::to_owned);
        Issue {
            code: problem.code(),
            details: Boxed::new(Details { path, message, value, origin, hint, lead }),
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
