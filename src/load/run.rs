//! The end of a load: async checks, warnings, and the choice between a value and an error.

use super::sources::{Sources, WarningHandler};
use crate::Error;
use confshape_core::{
    error,
    issue::{Code, Draft, Findings},
    outlined::Many,
    resolve::{self, Pending},
    terminal,
};
use std::mem;

/// What is left to do once the sources are read and resolved.
#[derive(Default)]
pub struct Run {
    pub findings: Findings,
    pub pending: Many<Pending>,
    pub help_command: Option<String>,
    pub ending: Option<Ending>,
    on_warning: Option<WarningHandler>,
    prints: bool,
}

/// Turns the findings and the help command into the output that argv asked for.
pub type Ending = Box<dyn FnOnce(Findings, Option<String>) -> Error + Send>;

impl Run {
    #[inline]
    pub fn new(sources: &mut Sources) -> Self {
        let on_warning = sources.options.as_mut().and_then(|options| options.on_warning.take());
        Run { on_warning, prints: sources.prints, ..Run::default() }
    }

    #[inline]
    pub fn conclude(&mut self) -> Result<(), Error> {
        if self.findings.is_empty() && self.ending.is_none() { Ok(()) } else { self.tell() }
    }

    /// Concludes once the async checks have run. `started` holds the value, if it could be built.
    pub async fn awaited<T>(mut self, started: Result<Option<T>, Error>) -> Result<T, Error> {
        let value = started?;
        let mut refusals = resolve::settle(mem::take(&mut self.pending)).await;
        self.findings.issues.append(&mut refusals);
        self.conclude()?;
        built(value)
    }

    #[cold]
    fn tell(&mut self) -> Result<(), Error> {
        let mut findings = mem::take(&mut self.findings);
        if let Some(handle) = &mut self.on_warning {
            for warning in &findings.warnings {
                handle(warning);
            }
            if self.prints {
                findings.warnings = Many::default();
            }
        }
        match self.ending.take() {
            Some(ending) => return Err(ending(findings, self.help_command.take())),
            None if !findings.issues.is_empty() => {
                return Err(error::invalid(findings, self.help_command.take()));
            }
            None if self.prints => terminal::warn(&findings.warnings),
            None => {}
        }
        Ok(())
    }
}

/// The value of a load that found no problem.
#[inline]
pub fn built<T>(value: Option<T>) -> Result<T, Error> {
    value.ok_or_else(unbuilt)
}

/// For a failure that no issue explains, which would be a bug in the engine.
#[cold]
fn unbuilt() -> Error {
    error::single(Draft::new(Code::InvalidShape, "the settings could not be built"))
}
