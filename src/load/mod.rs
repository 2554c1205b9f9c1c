//! One load: each source into its layer, in order of precedence, and the layers into a value.

#[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
pub mod config_files;
pub mod dotenv;
pub mod files;
#[cfg(any(feature = "toml", feature = "json", feature = "yaml", feature = "serde"))]
pub mod trees;

mod introspect;
mod reporting;
mod requests;
mod run;
mod sources;
mod stages;

pub use reporting::with_report;
pub use run::{Run, built};
pub use sources::Sources;
pub use stages::Stages;
#[cfg(any(feature = "toml", feature = "json", feature = "yaml", feature = "serde"))]
pub use trees::Tree;

use crate::Error;
use confshape_args::{
    help,
    parser::{self, Request},
};
use confshape_core::{
    issue::{Code, Draft, Findings},
    layer::{Layer, Place},
    origin::Source,
    outlined::Many,
    resolve::{Host, Observer, Resolver},
    shape::Program,
    value::Value,
};
use confshape_env::{
    Variables,
    reader::{self, Plan},
};
use std::{ffi::OsString, fmt::Display};

/// A load under way.
pub struct Load<'l> {
    program: &'l Program<'l>,
    sources: &'l Sources,
    /// Highest first.
    layers: Many<Layer>,
    /// How many of the last layers stay below those that are read after them: the profile's defaults.
    lowest: usize,
    /// The sources' own issues.
    findings: Findings,
    /// The positions of the commands that argv chose. `None` if there is no argv.
    commands: Option<Vec<usize>>,
    needs_command: bool,
    /// Set if a report is due, which also wants the values that lose.
    dotenv_pairs: Option<Many<(String, String)>>,
}

/// Reads the rest of a load and resolves it, in place of [`Load::resolve`].
pub type Finish<'f> = &'f mut dyn FnMut(&mut Load<'_>, &mut Run) -> Value;

/// A whole load, for a shape that has no async check.
pub fn blocking(
    program: &Program<'_>,
    sources: &mut Sources,
    finish: Option<Finish<'_>>,
) -> Result<Value, Error> {
    let mut run = Run::new(sources);
    let value = start(program, sources, &mut run, finish)?;
    run.conclude()?;
    Ok(value)
}

/// A load up to its async checks.
pub fn start(
    program: &Program<'_>,
    sources: &mut Sources,
    run: &mut Run,
    finish: Option<Finish<'_>>,
) -> Result<Value, Error> {
    if let (Some(scan), Some(variables)) = (sources.stages.scan, &mut sources.variables) {
        (scan.list_process)(variables, program);
    }
    let words = sources.args.take();
    let mut load = Load {
        program,
        sources,
        layers: Vec::with_capacity(2).into(),
        lowest: 0,
        findings: Findings::default(),
        commands: None,
        needs_command: true,
        dotenv_pairs: None,
    };
    match (words.and_then(|words| load.args(words)), finish) {
        (Some(request), _) => requests::answer(request, &mut load, run),
        (None, Some(finish)) => Ok(finish(&mut load, run)),
        (None, None) => Ok(load.resolve(run, None)),
    }
}

impl<'l> Load<'l> {
    /// Reads the sources below argv, and runs the engine. Issues with a setting come before those of a source.
    fn resolve(&mut self, run: &mut Run, observer: Option<&mut Observer<'_>>) -> Value {
        let sources = self.sources;
        if let Some(variables) = &sources.variables {
            let mut layer = Layer::new(Source::Env, String::new());
            self.variables(variables, &mut layer);
            self.layers.push(layer);
        }
        let Stages { mounts, dotenv, config_files, trees, .. } = sources.stages;
        for stage in &[mounts, dotenv, config_files, trees] {
            let Some(stage) = stage else { continue };
            stage(self);
        }
        let host = self.host();
        let mut resolver = Resolver::new(&self.layers, &host);
        resolver.observer = observer.map(|observer| observer as _);
        let value = resolver.program(self.program);
        std::mem::swap(&mut run.findings, &mut resolver.findings);
        std::mem::swap(&mut run.pending, &mut resolver.pending);
        run.findings.absorb(&mut self.findings);
        if let (Some(commands), false) =
            (&self.commands, run.findings.issues.is_empty() && run.pending.is_empty())
        {
            run.help_command = Some(help::title(self.program, self.name(), commands));
        }
        value
    }

    fn args(&mut self, mut words: Vec<OsString>) -> Option<Request> {
        let (program, sources) = (self.program, self.sources);
        let mut layer = Layer::new(Source::Args, String::new());
        let outcome = parser::read(
            program,
            sources.stages.args,
            &|| sources.name(program),
            &mut words,
            &mut layer,
            &mut self.findings,
        );
        self.layers.push(layer);
        self.commands = Some(outcome.commands);
        outcome.request
    }

    /// Reads a table of variables into a layer, and scans it for misspelt names.
    fn variables(&mut self, variables: &Variables, layer: &mut Layer) {
        let scan = self.sources.stages.scan;
        let (plan, findings) = self.plan();
        reader::read(plan, variables, layer, findings);
        if let Some(scan) = scan {
            (scan.report)(plan, variables, &mut layer.label, findings);
        }
    }

    /// What variables are read with, and where their issues go.
    #[inline]
    fn plan(&mut self) -> (Plan<'_>, &mut Findings) {
        let (program, stages) = (self.program, &self.sources.stages);
        let args = self.layers.first().filter(|_| self.commands.is_some()).map(|layer| &layer.root);
        let skip_decided = self.dotenv_pairs.is_none() && stages.scan.is_none();
        (Plan { program, parts: &stages.variables, args, skip_decided }, &mut self.findings)
    }

    /// Adds a layer below those that have been read.
    fn add(&mut self, layer: Layer) {
        let rank = self.layers.len() - self.lowest;
        self.layers.insert(rank, layer);
    }

    /// Reports a source that could not be read at all.
    fn refuse(&mut self, layer: &mut Layer, code: Code, message: &dyn Display, place: Place) {
        layer.incomplete = true;
        self.findings.fail(Draft::new(code, message).at(&layer.label, place));
    }

    fn name(&self) -> &'l str {
        self.sources.name(self.program)
    }

    #[inline]
    fn host(&self) -> Host<'l> {
        let (sources, stages) = (self.sources, &self.sources.stages);
        let options = sources.options.as_deref();
        Host {
            parts: stages.engine,
            files: stages.files.map(|files| files(sources)),
            words: options.and_then(|options| options.words.as_deref()),
            user: options.and_then(|options| Some(options.context.as_deref()? as _)),
            is_whole: true,
            needs_command: self.needs_command,
            reads_args: self.commands.is_some() || self.layers.is_empty(),
            reads_variables: sources.variables.is_some()
                || stages.dotenv.is_some()
                || stages.trees.is_none(),
            reads_files: stages.trees.is_some() || stages.config_files.is_some(),
        }
    }
}
