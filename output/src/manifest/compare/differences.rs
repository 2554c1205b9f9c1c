//! The outcome of a comparison, as users get it.

use super::finding::Finding;
use crate::manifest::sorting;
use crate::markdown;
use confshape_core::{
    error::{self, Error},
    issue::{Code, Draft, Findings, SourceError},
    text::echo,
};
use std::{fmt, slice};

/// All that differs between a release's settings and the present ones. Those that break a deployment come first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Differences(Vec<Difference>);

/// One of the [`Differences`]. It displays as its path and its message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    path: String,
    kind: DifferenceKind,
    message: String,
    code: Option<Code>,
    fix: Option<String>,
}

/// What has happened to a setting or a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum DifferenceKind {
    /// It is new.
    Added,
    /// Its names, its type, its default or its rules are others.
    Changed,
    /// It still works, with a warning.
    Deprecated,
    /// It is gone.
    Removed,
}

/// A difference that breaks a deployment, as a problem.
struct Break<'d>(&'d Difference, Code);

impl Differences {
    pub(super) fn new(found: Vec<(String, Finding)>) -> Self {
        // An old manifest may hold any text.
        let difference = |(path, finding): (String, Finding)| Difference {
            path: echo::escaped(&path),
            kind: finding.kind(),
            message: echo::escaped(&finding.to_string()),
            code: finding.code(),
            fix: finding.fix().map(|fix| echo::escaped(&fix)),
        };
        let mut all: Vec<_> = found.into_iter().map(difference).collect();
        sorting::sort_by(&mut all, |a, b| (a.group(), &a.path).cmp(&(b.group(), &b.path)));
        all.dedup();
        Differences(all)
    }

    /// Each difference, whether or not it breaks a deployment.
    pub fn iter(&self) -> slice::Iter<'_, Difference> {
        self.0.iter()
    }

    /// Whether the settings are the same.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Lists for release notes, under the headings Breaking, Added, Changed, Deprecated and Removed.
    pub fn to_markdown(&self) -> String {
        let mut sections = Vec::new();
        for group in self.0.chunk_by(|a, b| a.group() == b.group()) {
            let mut section = match group[0].group() {
                None => "### Breaking\n\n".to_owned(),
                Some(kind) => format!("### {kind:?}\n\n"),
            };
            for Difference { path, message, .. } in group {
                let subject =
                    if path.is_empty() { "The program".to_owned() } else { markdown::code(path) };
                section += &format!(
                    "- {subject}: {}.\n",
                    markdown::with_code(message.trim_end_matches('.'))
                );
            }
            sections.push(section);
        }
        sections.join("\n")
    }
}

impl Difference {
    /// The setting's path, or the command's words. It is empty for the program as a whole.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// What has happened to it.
    pub fn kind(&self) -> DifferenceKind {
        self.kind
    }

    /// The difference in words.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Whether a deployment of the release may fail, or get another value.
    pub fn is_breaking(&self) -> bool {
        self.code.is_some()
    }

    /// The code of its issue, if it is breaking.
    pub fn code(&self) -> Option<Code> {
        self.code
    }

    /// How to keep deployments working, if it is breaking.
    pub fn fix(&self) -> Option<&str> {
        self.fix.as_deref()
    }

    /// `None` for those that are breaking.
    fn group(&self) -> Option<DifferenceKind> {
        (!self.is_breaking()).then_some(self.kind)
    }
}

/// An issue for each difference that is breaking.
pub fn verdict(differences: &Differences) -> Result<(), Error> {
    let mut findings = Findings::default();
    for difference in differences {
        if let Some(code) = difference.code {
            findings.fail(Draft::new(Break(difference, code)).path(difference.path.clone()));
        }
    }
    if findings.is_empty() { Ok(()) } else { Err(error::invalid(findings, None)) }
}

impl<'d> IntoIterator for &'d Differences {
    type Item = &'d Difference;
    type IntoIter = slice::Iter<'d, Difference>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gap = if self.path.is_empty() { "" } else { ": " };
        write!(out, "{}{gap}{}", self.path, self.message)
    }
}

impl fmt::Display for Break<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.message)
    }
}

impl SourceError for Break<'_> {
    fn code(&self) -> Code {
        self.1
    }

    fn hint(&self) -> Option<String> {
        self.0.fix.clone()
    }
}
