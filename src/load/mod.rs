//! One load: read each source in its turn, resolve the layers into a value, and answer.

#[cfg(all(feature = "edit", feature = "__files"))]
pub mod edit;
#[cfg(feature = "watch")]
pub mod reload;
pub mod sources;

mod guard;
mod intake;
mod profile;
mod profile_field;
mod stack;
mod system;

pub use intake::Intake;
pub use stack::Tier;

use crate::{Error, Issue, Report};
use confshape_core::{
    Boxed,
    error::{self, terminal},
    issue::{Draft, Findings, Problem},
    resolve::{self, Pending, Resolved, Resolver, Waiting},
    shape::{Described, Program},
    value::Value,
};
use confshape_output::report::{self, Recorder, Recording};
use sources::{Declarations, Input, Progress, Wait};
use std::{any::Any, mem, sync::Arc};
use system::System;

/// A load, from the first thing that its loader is told to its answer.
pub struct Load {
    shape: Arc<dyn Described>,
    /// In the order in which they are read, which says nothing of their precedence.
    sources: Vec<Box<dyn Input>>,
    /// How many of them have been read.
    read: usize,
    pub intake: Intake,
    pub on_warning: Option<WarningHandler>,
    /// Whether warnings go to stderr when nothing else takes them.
    pub prints: bool,
    /// Told of each setting that is recorded, with its secrets.
    observer: Option<Observer>,
    pending: Vec<Pending>,
    recorder: Option<Box<dyn Recorder>>,
}

pub type WarningHandler = Box<dyn FnMut(&Issue) + Send>;
type Observer = Box<dyn Fn(&Resolved<'_>, &System) + Send>;

impl Load {
    /// A load with the sources that the type asks for.
    pub fn new(shape: Arc<dyn Described>, declared: &Declarations) -> Boxed<Load> {
        let mut load = Boxed::new(Load {
            shape,
            sources: Vec::new(),
            read: 0,
            intake: Intake::default(),
            on_warning: None,
            prints: false,
            observer: None,
            pending: Vec::new(),
            recorder: None,
        });
        declared.apply(&mut load);
        load
    }

    /// Adds a source, which is read after the others of its turn.
    pub fn add(&mut self, source: Box<dyn Input>) {
        let position = self.sources.partition_point(|other| other.turn() <= source.turn());
        self.sources.insert(position, source);
    }

    /// The one source of a type, which is added if it is not there yet.
    pub fn source<S: Input + Default>(&mut self) -> &mut S {
        if !self.sources.iter().any(|source| (&**source as &dyn Any).is::<S>()) {
            self.add(Box::new(S::default()));
        }
        let mut sources = self.sources.iter_mut();
        let found = sources.find_map(|source| (&mut **source as &mut dyn Any).downcast_mut());
        found.expect("the source was just added")
    }

    /// As [`run`](Self::run), with a report.
    pub fn run_with_report(&mut self) -> Result<(Value, Report), Error> {
        self.intake.ask_for_report();
        Ok((self.run()?, self.report()))
    }

    /// The report of a load that was [asked for one](Intake::ask_for_report).
    pub fn report(&mut self) -> Report {
        let Recording { entries, notes } = self.recording();
        let snapshot = self.intake.snapshot(notes);
        report::with_settings(self.report_of(entries), snapshot, Arc::clone(&self.shape))
    }

    /// The whole load, for a caller that cannot wait.
    pub fn run(&mut self) -> Result<Value, Error> {
        self.read()?;
        let value = self.resolve(None);
        resolve::refuse_pending(mem::take(&mut self.pending), &mut self.intake.findings);
        self.answer().map(|()| value)
    }

    /// Reads the sources, up to one that has to be waited for. The error is output such as help, which ends a load at once.
    fn read(&mut self) -> Result<Option<Wait>, Error> {
        while let Some(source) = self.sources.get_mut(self.read) {
            self.read += 1;
            match source.read(&mut self.intake, &self.shape) {
                Progress::Done => {}
                Progress::Waiting(wait) => return Ok(Some(wait)),
                Progress::Ended(output) => return Err(error::styled(output, self.shape.program())),
            }
        }
        Ok(None)
    }

    /// Runs the engine. Issues with a setting come before those of a source.
    ///
    /// A pass that leaves requests for async hooks has no other effect.
    fn resolve(&mut self, waiting: Option<&Waiting>) -> Value {
        let mut recorder = self.intake.record.map(|start| start());
        let mut observer = |resolved: &Resolved<'_>| {
            recorder.iter_mut().for_each(|recorder| recorder.observe(resolved));
            if let Some(observe) = &self.observer {
                observe(resolved, &self.intake.system);
            }
        };
        let host = self.intake.host();
        let mut resolver = Resolver::new(self.intake.stack.layers(), &host);
        resolver.observer = self.intake.record.is_some().then_some(&mut observer);
        resolver.waiting = waiting;
        let value = resolver.program(self.shape.program());
        if waiting.is_some_and(Waiting::has_requests) {
            return Value::Failed;
        }
        let Resolver { mut findings, pending, .. } = resolver;
        findings.absorb(mem::take(&mut self.intake.findings));
        self.intake.findings = findings;
        self.pending = pending;
        self.recorder = recorder;
        value
    }

    /// Passes the warnings on. The error is the problems, or the output that argv asked for in place of the value.
    fn answer(&mut self) -> Result<(), Error> {
        let shape = Arc::clone(&self.shape);
        let program = shape.program();
        let findings = &mut self.intake.findings;
        if let Some(review) = &self.intake.review {
            (review.settle)(review, findings);
        }
        if let Some(argv) = self.intake.argv.as_ref().filter(|_| !findings.issues.is_empty()) {
            argv.suggest_commands(findings);
        }
        if let Some(handle) = &mut self.on_warning {
            findings.warnings.iter().for_each(handle);
        }
        let error = match self.intake.ending {
            Some(ending) => ending(self, program),
            None if !findings.issues.is_empty() => self.failure(program),
            None => {
                if self.prints && self.on_warning.is_none() && !findings.is_empty() {
                    terminal::warn(findings, program.styles);
                }
                return Ok(());
            }
        };
        Err(error::styled(error, program))
    }

    fn failure(&mut self, program: &Program<'_>) -> Error {
        error::invalid(self.take_findings(), self.intake.help_command(program))
    }

    /// The findings for an error. Warnings that a handler has taken are not printed again.
    fn take_findings(&mut self) -> Findings {
        let findings = mem::take(&mut self.intake.findings);
        match self.prints && self.on_warning.is_some() {
            true => Findings { warnings: Vec::new(), omitted_warnings: 0, ..findings },
            false => findings,
        }
    }

    fn recording(&mut self) -> Recording {
        self.recorder.take().map(Recorder::finish).unwrap_or_default()
    }

    fn report_of(&mut self, entries: Vec<report::Entry>) -> Report {
        let pairs = sources::dotenv::merged(&self.intake.system.dotenv);
        let report = report::new(entries, &self.intake.findings, pairs);
        report::with_search(report, mem::take(&mut self.intake.search))
    }
}

/// Reads and resolves as far as it can at once, and gives the future of the rest. The engine's values cannot be sent
/// to another thread, so `take` makes the program's own before anything is awaited.
pub fn awaited<T, F: Fn(Value) -> Option<T>>(
    mut load: Boxed<Load>,
    take: F,
) -> impl Future<Output = Result<(T, Boxed<Load>), Error>> {
    load.intake.can_wait.get_or_insert(true);
    let mut hooks = Waiting::default();
    let pass = move |load: &mut Load, hooks: &Waiting| {
        Ok(match load.read()? {
            Some(source) => Pass::Stopped(source),
            None => Pass::Resolved(take(load.resolve(Some(hooks)))),
        })
    };
    let mut last: Result<_, Error> = pass(&mut load, &hooks);
    async move {
        let value = loop {
            match last? {
                Pass::Stopped(source) => load.intake = source.await,
                Pass::Resolved(_) if hooks.has_requests() => hooks.answer().await,
                Pass::Resolved(value) => break value,
            }
            last = pass(&mut load, &hooks);
        };
        let pending = mem::take(&mut load.pending);
        resolve::settle(pending, &mut load.intake.findings).await;
        load.answer()?;
        Ok((built(value)?, load))
    }
}

enum Pass<T> {
    Stopped(Wait),
    Resolved(Option<T>),
}

/// The value of a load that found no problem. Its absence would be a bug in the engine.
pub fn built<T>(value: Option<T>) -> Result<T, Error> {
    value.ok_or_else(|| error::single(Draft::new(Problem::Unbuilt)))
}
