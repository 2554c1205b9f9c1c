//! What a load has found so far.

use super::{Draft, Issue, Remark};

#[derive(Default)]
pub struct Findings {
    pub issues: Vec<Issue>,
    pub warnings: Vec<Issue>,
    /// How many were only counted.
    pub omitted_issues: usize,
    pub omitted_warnings: usize,
}

/// A moment in a load, from which on the problems can be taken back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mark {
    kept: usize,
    omitted: usize,
}

/// How many problems are shown before the rest are only counted.
pub const MOST_SHOWN: usize = 100;

/// A file of a million wrong elements must not need a million messages.
const MOST_KEPT: usize = 1000;

impl Findings {
    pub fn fail(&mut self, draft: Draft) {
        match self.issues.len() {
            ..MOST_KEPT => self.issues.push(draft.done()),
            _ => self.omitted_issues += 1,
        }
    }

    pub fn warn(&mut self, draft: Draft) {
        match self.warnings.len() {
            ..MOST_KEPT => self.warnings.push(draft.done()),
            _ => self.omitted_warnings += 1,
        }
    }

    /// Adds what another part of the load has found.
    pub fn absorb(&mut self, other: Findings) {
        self.omitted_issues += other.omitted_issues + append(&mut self.issues, other.issues);
        self.omitted_warnings +=
            other.omitted_warnings + append(&mut self.warnings, other.warnings);
    }

    pub fn mark(&self) -> Mark {
        Mark { kept: self.issues.len(), omitted: self.omitted_issues }
    }

    pub fn since(&self, mark: Mark) -> &[Issue] {
        &self.issues[mark.kept..]
    }

    /// Takes back the problems found since a mark, and gives those that were kept.
    pub fn retract(&mut self, mark: Mark) -> Vec<Issue> {
        self.omitted_issues = mark.omitted;
        self.issues.split_off(mark.kept)
    }

    /// Gives the problems found since a mark a remark as their hint.
    pub fn remark(&mut self, mark: Mark, remark: &Remark) {
        for issue in &mut self.issues[mark.kept..] {
            issue.details.hint = Some(remark.to_string());
        }
    }

    /// Makes warnings of the problems found since a mark.
    pub fn excuse(&mut self, mark: Mark) {
        let excused = self.retract(mark);
        self.omitted_warnings += append(&mut self.warnings, excused);
    }

    pub fn is_empty(&self) -> bool {
        self.issues.is_empty() && self.warnings.is_empty()
    }

    /// Whether further issues will go unseen, so that a search for a suggestion is wasted.
    pub fn is_flooded(&self) -> bool {
        self.issues.len() + self.warnings.len() > 2 * MOST_SHOWN
    }
}

/// Gives the number that did not fit.
fn append(kept: &mut Vec<Issue>, mut further: Vec<Issue>) -> usize {
    kept.append(&mut further);
    let surplus = kept.len().saturating_sub(MOST_KEPT);
    kept.truncate(MOST_KEPT);
    surplus
}
