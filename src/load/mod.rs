//! One load: each source in the list into its layer, and the layers into a value.

#[cfg(feature = "watch")]
pub mod reload;
pub mod sources;

mod inputs;

pub use inputs::Inputs;
#[cfg(feature = "watch")]
pub use inputs::WarningHandler;

use crate::{Error, Report};
use confshape_core::{
    error::{self, terminal},
    issue::{Draft, Fault, Findings, Problem},
    layer::{Layer, Place},
    resolve::{self, Host, Pending, Resolved, Resolver, Waiting},
    search::{Found, Search},
    shape::{Described, Program},
    value::Value,
};
use confshape_env::Variables;
use confshape_output::{
    report::{self, Recorder, Recording},
    written::{Note, Snapshot},
};
use sources::Rank;
use std::{mem, path::PathBuf};

/// A load under way.
#[derive(Default)]
pub struct Load {
    inputs: Inputs,
    /// Highest first.
    layers: Vec<Layer>,
    /// That of each layer.
    ranks: Vec<Rank>,
    /// What argv said besides settings, if it was read.
    argv: Option<confshape_args::parser::Outcome>,
    /// Where the words of argv stood, if some came from response files.
    arg_lines: confshape_args::response::Lines,
    findings: Findings,
    pending: Vec<Pending>,
    recorder: Option<Box<dyn Recorder>>,
    /// Those of the .env files, highest first.
    dotenv_tables: Vec<Variables>,
    profile: sources::profile::State,
    search: Search,
    /// Set if argv asked for something in place of the value.
    ending: Option<Ending>,
}

/// Makes the output that argv asked for, once everything is known.
type Ending = fn(&mut Load, &Program<'_>) -> Error;

impl Load {
    /// Reads each source. The error is the output that ends a load at once, such as help.
    pub fn read(inputs: Inputs, program: &Program<'_>) -> Result<Load, Error> {
        let mut load = Load { inputs, ..Load::default() };
        // A source may add another, below itself.
        let mut position = 0;
        while let Some(source) = load.inputs.sources.get_mut(position) {
            if let Some(read) = source.read.take() {
                read(&mut load, program).map_err(|error| error::styled(error, program))?;
            }
            position += 1;
        }
        Ok(load)
    }

    /// Runs the engine, for a load that cannot wait for async checks.
    pub fn finish(&mut self, program: &Program<'_>) -> Result<Value, Error> {
        let value = self.resolve(program, None);
        resolve::refuse_pending(mem::take(&mut self.pending), &mut self.findings);
        self.conclude(program).map(|()| value)
    }

    /// Runs the engine. Issues with a setting come before those of a source.
    ///
    /// A pass that leaves requests for async hooks has no other effect.
    fn resolve(&mut self, program: &Program<'_>, waiting: Option<&Waiting>) -> Value {
        let mut recorder = self.inputs.record.map(|start| start());
        let mut observer = |resolved: &Resolved<'_>| {
            recorder.iter_mut().for_each(|recorder| recorder.observe(resolved));
            if let (Some(observe), true) = (&self.inputs.observer, resolved.is_final) {
                observe(resolved, &self.inputs);
            }
        };
        let host = self.host();
        let mut resolver = Resolver::new(&self.layers, &host);
        resolver.observer = self.inputs.record.is_some().then_some(&mut observer);
        resolver.waiting = waiting;
        let value = resolver.program(program);
        if waiting.is_some_and(Waiting::has_requests) {
            return Value::Failed;
        }
        let Resolver { mut findings, pending, .. } = resolver;
        findings.absorb(mem::take(&mut self.findings));
        (self.findings, self.pending, self.recorder) = (findings, pending, recorder);
        value
    }

    /// The report of a load whose inputs were [`recording`](Inputs::recording).
    pub fn report(&mut self, shape: impl Described + 'static) -> Report {
        let Recording { entries, notes } = self.recording();
        report::with_settings(self.report_of(entries), self.snapshot(notes), Box::new(shape))
    }

    fn recording(&mut self) -> Recording {
        self.recorder.take().map(Recorder::finish).unwrap_or_default()
    }

    fn report_of(&mut self, entries: Vec<report::Entry>) -> Report {
        let pairs = sources::dotenv::merged(&self.dotenv_tables);
        let report = report::new(entries, &self.findings, pairs);
        report::with_search(report, mem::take(&mut self.search))
    }

    fn snapshot(&self, notes: Vec<Note>) -> Snapshot {
        let snapshot = Snapshot { notes, words: self.inputs.words.clone(), ..Snapshot::default() };
        #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
        let snapshot = self.inputs.files.describe(snapshot);
        snapshot
    }

    fn conclude(&mut self, program: &Program<'_>) -> Result<(), Error> {
        if let Some(handle) = &mut self.inputs.on_warning {
            self.findings.warnings.iter().for_each(handle);
        }
        let outcome = match self.ending {
            Some(ending) => Err(ending(self, program)),
            None if !self.findings.issues.is_empty() => Err(self.failure(program)),
            None => Ok(()),
        };
        if outcome.is_ok()
            && self.inputs.prints
            && self.inputs.on_warning.is_none()
            && !self.findings.is_empty()
        {
            terminal::warn(&self.findings, program.styles);
        }
        outcome.map_err(|error| error::styled(error, program))
    }

    fn failure(&mut self, program: &Program<'_>) -> Error {
        let title = |argv: &confshape_args::parser::Outcome| {
            confshape_args::help::title(program, self.inputs.name(program), &argv.commands)
        };
        let help_command = self.argv.as_ref().map(title);
        error::invalid(self.take_findings(), help_command)
    }

    /// The findings for an error. Warnings that a handler has taken are not printed again.
    fn take_findings(&mut self) -> Findings {
        let findings = mem::take(&mut self.findings);
        match self.inputs.prints && self.inputs.on_warning.is_some() {
            true => Findings { warnings: Vec::new(), omitted_warnings: 0, ..findings },
            false => findings,
        }
    }

    /// Adds a layer below the others of its rank.
    fn add(&mut self, rank: Rank, layer: Layer) {
        let position = self.ranks.partition_point(|other| *other <= rank);
        self.ranks.insert(position, rank);
        self.layers.insert(position, layer);
    }

    /// Lists a place for the report.
    fn note(&mut self, path: impl Into<PathBuf>, found: Found) {
        if self.inputs.record.is_some() {
            self.search.note(path, found);
        }
    }

    /// Reports a source that could not be read at all.
    fn refuse(&mut self, layer: &mut Layer, problem: impl Into<Fault>, place: Place) {
        layer.incomplete = true;
        self.findings.fail(Draft::new(problem).at(&layer.label, place));
    }

    fn host(&self) -> Host<'_> {
        let inputs = &self.inputs;
        Host {
            files: Some(inputs),
            words: inputs.words.as_ref(),
            user: inputs.context.as_deref().map(|context| context as _),
            default_cache: inputs.default_cache.as_deref(),
            is_whole: true,
            // The configuration is worth showing and checking before any command is chosen.
            needs_command: self.ending.is_none(),
            // A loader that reads nothing at all still names the usual ways.
            reads_args: self.argv.is_some() || self.layers.is_empty(),
            reads_variables: inputs.has(Rank::Variables)
                || inputs.has(Rank::Dotenv)
                || !inputs.has(Rank::Files),
            reads_files: [
                Rank::NamedFiles,
                Rank::ProfileFile,
                Rank::Files,
                Rank::Project,
                Rank::Discovered,
            ]
            .into_iter()
            .any(|rank| inputs.has(rank)),
        }
    }
}

/// Reads and resolves at once, and gives the future of the async checks. The engine's values cannot be sent to
/// another thread, so `take` makes the program's own before anything is awaited.
pub fn awaited<T, D: Described>(
    inputs: Inputs,
    shape: D,
    take: fn(&D, Value) -> Option<T>,
) -> impl Future<Output = Result<(T, Load), Error>> {
    let mut waiting = Waiting::default();
    let started = Load::read(inputs, shape.program())
        .map(|mut load| (take(&shape, load.resolve(shape.program(), Some(&waiting))), load));
    async move {
        let (mut value, mut load) = started?;
        while waiting.has_requests() {
            waiting.answer().await;
            value = take(&shape, load.resolve(shape.program(), Some(&waiting)));
        }
        resolve::settle(mem::take(&mut load.pending), &mut load.findings).await;
        load.conclude(shape.program())?;
        Ok((built(value)?, load))
    }
}

/// The value of a load that found no problem. Its absence would be a bug in the engine.
pub fn built<T>(value: Option<T>) -> Result<T, Error> {
    value.ok_or_else(|| error::single(Draft::new(Problem::Unbuilt)))
}
