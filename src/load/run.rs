//! The end of a load: async checks, warnings, and the choice between a value and an error.

use super::sources::{Sources, WarningHandler};
use crate::{Error, Report};
use confshape_core::{
    error,
    issue::{Code, Draft, Findings},
    resolve::Pending,
    terminal,
};

/// A load whose sources have been read and resolved.
#[derive(Default)]
pub struct Run {
    pub findings: Findings,
    pub pending: Vec<Pending>,
    pub report: Option<Box<dyn std::any::Any + Send>>,
    pub help_command: Option<String>,
    /// Turns the outcome into the output that argv asked for.
    pub ending: Option<fn(Run) -> Error>,
    on_warning: Option<WarningHandler>,
    prints: bool,
}

impl Run {
    pub fn new(sources: &mut Sources) -> Self {
        Run { on_warning: sources.on_warning.take(), prints: sources.prints, ..Run::default() }
    }

    /// `value` is `None` if it could not be built.
    pub fn finish<T>(self, value: Option<T>) -> Result<T, Error> {
        self.conclude(value.is_some())?;
        value.ok_or_else(unbuilt)
    }

    pub fn finish_with_report<T>(mut self, value: Option<T>) -> Result<(T, Report), Error> {
        let report = self.report();
        self.finish(value).map(|value| (value, report))
    }

    /// A copy of the report, with the warnings.
    pub fn report(&mut self) -> Report {
        let report =
            self.report.as_ref().and_then(|report| report.downcast_ref::<Report>()).cloned();
        report.unwrap_or_else(Report::empty).with_warnings(&self.findings.warnings)
    }

    #[cfg(feature = "dynamic")]
    pub fn without_waiting(mut self) -> Run {
        confshape_core::resolve::refuse_pending(&mut self.pending, &mut self.findings);
        self
    }

    fn conclude(mut self, is_built: bool) -> Result<(), Error> {
        if let Some(handle) = &mut self.on_warning {
            self.findings.warnings.iter().for_each(handle);
            if self.prints {
                self.findings.warnings.clear();
            }
        }
        match self.ending {
            Some(ending) => return Err(ending(self)),
            None if !self.findings.issues.is_empty() => {
                return Err(error::invalid(self.findings, self.help_command));
            }
            None if self.prints && is_built => terminal::warn(&self.findings.warnings),
            None => {}
        }
        Ok(())
    }
}

/// For a failure that no issue explains, which would be a bug in the engine.
#[cold]
fn unbuilt() -> Error {
    let mut findings = Findings::default();
    findings.fail(Draft::new(Code::InvalidShape, "the settings could not be built".to_owned()));
    error::invalid(findings, None)
}
