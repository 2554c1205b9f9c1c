//! A problem on its way to the findings.

use super::{Code, Problem, SourceError};
use crate::text::suggest::Nearest;
use std::{fmt::Display, ops::Deref, sync::Arc};

/// A shared [`Problem`]. Nodes and results hold one, so that they stay small and cheap to copy and to drop.
#[derive(Clone)]
pub struct SharedProblem(Arc<Problem>);

impl SharedProblem {
    /// A refusal in the words of the program's own code.
    pub fn foreign(code: Code, reason: &dyn Display) -> Self {
        Problem::Foreign { code, reason: reason.to_string(), place: None }.into()
    }

    /// Lists the allowed names, and suggests the nearest to `given`.
    pub fn not_among(names: Vec<String>, given: &str) -> Self {
        let mut nearest = Nearest::to(given);
        names.iter().for_each(|name| nearest.offer(name));
        Problem::NotAmong { names, nearest: nearest.found() }.into()
    }

    /// Takes out anything that may repeat the value.
    pub fn conceal(&mut self) {
        if let Problem::Source { code, ref message, ref hint, is_absence, .. } = *self.0 {
            let (message, hint) = (message.clone(), hint.clone());
            *self =
                Problem::Source { code, message, detail: String::new(), hint, is_absence }.into();
        }
    }

    /// See [`SourceError::is_absence`].
    pub fn is_absence(&self) -> bool {
        matches!(*self.0, Problem::Source { is_absence: true, .. })
    }

    fn of_source(error: &dyn SourceError) -> Self {
        let (message, detail, hint) = (error.to_string(), error.detail(), error.hint());
        Problem::Source {
            code: error.code(),
            message,
            detail,
            hint,
            is_absence: error.is_absence(),
        }
        .into()
    }
}

impl From<Problem> for SharedProblem {
    fn from(problem: Problem) -> Self {
        SharedProblem(Arc::new(problem))
    }
}

impl<E: SourceError> From<E> for SharedProblem {
    fn from(error: E) -> Self {
        SharedProblem::of_source(&error)
    }
}

impl Deref for SharedProblem {
    type Target = Problem;

    fn deref(&self) -> &Problem {
        &self.0
    }
}
