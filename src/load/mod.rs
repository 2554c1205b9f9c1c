//! One load: each source into its layer, in order of precedence, and the layers into a value.

#[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
pub mod config_files;
pub mod dotenv;
pub mod introspect;
mod run;
pub mod sources;
#[cfg(any(feature = "toml", feature = "json", feature = "yaml", feature = "serde"))]
pub mod trees;

pub use run::Run;
pub use sources::{Sources, Stages};

use crate::Error;
use confshape_args::{
    help,
    parser::{self, Request},
};
use confshape_core::{
    error::{self, ErrorKind, Page},
    issue::{Code, Draft, Findings},
    layer::{Layer, Place, Raw},
    origin::Source,
    resolve::{Host, Observer, Resolver},
    shape::Program,
    text::{echo, style::Screen},
    value::Value,
};
use confshape_env::{
    Variables, files, mount,
    reader::{self, Plan},
};
use std::{
    io,
    path::{Path, PathBuf},
};

/// A load under way.
pub struct Load<'l> {
    program: &'l Program<'l>,
    sources: &'l Sources,
    /// Highest first.
    layers: Vec<Layer>,
    /// The profile's defaults, which rank below the files that are read after them.
    lowest: Option<Layer>,
    /// The sources' own issues.
    findings: Findings,
    dotenv_pairs: Vec<(String, String)>,
}

pub fn run(program: &Program<'_>, mut sources: Box<Sources>) -> Result<(Value, Run), Error> {
    let mut findings = Findings::default();
    let mut run = Run::new(&mut sources);
    let mut layers = Vec::with_capacity(2);
    let mut commands = Vec::new();
    if let Some(words) = &sources.args {
        let outcome = parser::read(
            program,
            sources.stages.args,
            &|| sources.name(program).to_owned(),
            words,
            &mut findings,
        );
        layers.push(outcome.layer);
        commands = outcome.commands;
        if let Some(request) = outcome.request {
            answer(request, program, &mut sources, &mut run, &mut findings)?;
        }
    }
    if let (Some(list), Some(prefix)) =
        (sources.stages.list_process, sources.stages.scanned_prefix(program))
    {
        sources.variables.iter_mut().for_each(|variables| list(variables, prefix));
    }

    let mut load = Load {
        program,
        sources: &sources,
        layers,
        lowest: None,
        findings,
        dotenv_pairs: Vec::new(),
    };
    if let Some(variables) = &sources.variables {
        let layer = load.variables(variables, Layer::new(Source::Env, String::new()));
        load.layers.push(layer);
    }
    let stages = &sources.stages;
    for stage in [stages.mounts, stages.dotenv, stages.config_files].into_iter().flatten() {
        stage(&mut load);
    }
    for tree in sources.trees.iter().rev() {
        tree(&mut load);
    }
    load.layers.extend(load.lowest.take());

    let value = match stages.report {
        Some(report) => report(&mut load, &mut run),
        None => load.resolve(&mut run, None),
    };
    if sources.args.is_some() && (!run.findings.issues.is_empty() || !run.pending.is_empty()) {
        run.help_command = Some(help::title(program, sources.name(program), &commands));
    }
    Ok((value, run))
}

/// Finishes a load once its async checks have run.
pub async fn awaited<T>(started: Result<(Option<T>, Run), Error>) -> Result<T, Error> {
    let (value, mut run) = started?;
    run.findings
        .issues
        .extend(confshape_core::resolve::settle(std::mem::take(&mut run.pending)).await);
    run.finish(value)
}

pub fn mounts(load: &mut Load<'_>) {
    for folder in load.sources.values_dirs.iter().rev() {
        let mut layer = Layer::new(Source::ValuesDir, folder.to_string_lossy().into_owned());
        let path = load.locate(folder);
        match mount::list(&path) {
            Ok(variables) => reader::read(
                plan(load.program, load.sources, &load.layers),
                &variables,
                &mut layer,
                &mut load.findings,
            ),
            Err(error) => load.unreadable(&mut layer, "folder", &error),
        }
        load.layers.push(Layer { folder: Some(path), ..layer });
    }
}

/// An error that carries output for stdout.
pub fn output(
    kind: ErrorKind,
    text: impl Fn(Screen) -> String + Send + Sync + 'static,
    findings: Findings,
) -> Error {
    let measure = || terminal_size::terminal_size().map(|(width, _)| usize::from(width.0));
    error::output(kind, Page { text: Box::new(text), measure }, findings)
}

/// Answers a request at once, or prepares the load to answer it.
#[cold]
fn answer(
    request: Request,
    program: &Program<'_>,
    sources: &mut Sources,
    run: &mut Run,
    findings: &mut Findings,
) -> Result<(), Error> {
    let name = sources.name(program);
    match (request, sources.stages.introspect) {
        (Request::Help { commands, long }, _) => Err(output(
            ErrorKind::Help,
            help::page(program, sources.stages.args, name, &commands, long),
            Findings::default(),
        )),
        (Request::Version, _) => {
            let line = format!("{} {}\n", echo::escaped(name), program.version.unwrap_or_default());
            Err(output(ErrorKind::Version, move |_| line.clone(), Findings::default()))
        }
        (request, Some(introspect)) => introspect(request, program, sources, run, findings),
        (_, None) => Ok(()),
    }
}

impl<'l> Load<'l> {
    /// Runs the engine. Issues with a setting come before those of a source.
    pub fn resolve(&mut self, run: &mut Run, observer: Option<&mut Observer<'_>>) -> Value {
        let value = self.with_host(|host| {
            let mut resolver = Resolver::new(&self.layers, host);
            resolver.observer = observer.map(|observer| observer as _);
            let value = resolver.program(self.program);
            (run.findings, run.pending) = (resolver.findings, resolver.pending);
            value
        });
        run.findings.issues.append(&mut self.findings.issues);
        run.findings.warnings.append(&mut self.findings.warnings);
        value
    }

    pub fn take_dotenv_pairs(&mut self) -> Vec<(String, String)> {
        std::mem::take(&mut self.dotenv_pairs)
    }

    fn with_host<R>(&self, work: impl FnOnce(&Host<'_>) -> R) -> R {
        let sources = self.sources;
        work(&Host {
            parts: sources.stages.engine,
            read_file: &|path| {
                sources.stages.read_secret.map_or(Ok(Raw::Reported), |read| read(self, path))
            },
            home: &|| sources.stages.home?(sources.variables.as_ref()?),
            words: sources.words.as_ref(),
            user: sources.context.as_deref().map(|value| value as _),
            needs_command: !sources.needs_no_command,
            reads_args: sources.args.is_some() || self.layers.is_empty(),
            reads_variables: sources.variables.is_some()
                || sources.stages.dotenv.is_some()
                || sources.trees.is_empty(),
            reads_files: !sources.trees.is_empty() || sources.stages.config_files.is_some(),
        })
    }

    /// Reads a table of variables into a layer, and scans it for misspelt names.
    fn variables(&mut self, variables: &Variables, mut layer: Layer) -> Layer {
        let plan = plan(self.program, self.sources, &self.layers);
        reader::read(plan, variables, &mut layer, &mut self.findings);
        // With no prefix, every variable of the process would be a candidate.
        let is_bare = self.program.env_prefix == Some("") && layer.label.source() == Source::Env;
        if let Some(scan) = self.sources.stages.scan.filter(|_| !is_bare) {
            scan(plan, variables, &mut layer, &mut self.findings);
        }
        layer
    }

    fn locate(&self, path: &Path) -> PathBuf {
        self.sources.dir.as_ref().map_or_else(|| path.to_owned(), |dir| dir.join(path))
    }

    /// Reports a source that could not be read at all.
    fn refuse(&mut self, layer: &mut Layer, code: Code, message: String, place: Place) {
        layer.incomplete = true;
        self.findings.fail(Draft::new(code, message).origin(layer.label.origin(place)));
    }

    fn unreadable(&mut self, layer: &mut Layer, noun: &str, error: &io::Error) {
        let code = confshape_core::issue::io_code(error);
        self.refuse(layer, code, format!("cannot read the {noun}: {error}"), Place::default());
    }

    /// The text of a .env or config file. `None` if it is reported as unreadable, or absent and not `required`.
    fn text(
        &mut self,
        path: &Path,
        required: bool,
        layer: &mut Layer,
    ) -> Option<confshape_env::decode::Decoded> {
        let path = self.locate(path);
        layer.folder = path.parent().map(Path::to_owned);
        match files::read(&path)
            .map(|bytes| confshape_env::decode::decode(bytes, self.sources.encoding))
        {
            Ok(Ok(decoded)) => return Some(decoded),
            Ok(Err(message)) => {
                self.refuse(layer, Code::Encoding, message.to_owned(), Place::default())
            }
            Err(error) if !required && files::is_absent(&path, &error) => {}
            // Python's virtual environments are often folders named `.env`.
            Err(_) if !required && layer.label.source() == Source::Dotenv && path.is_dir() => {}
            Err(error) => self.unreadable(layer, "file", &error),
        }
        None
    }
}

fn plan<'p>(program: &'p Program<'p>, sources: &Sources, layers: &'p [Layer]) -> Plan<'p> {
    let stages = &sources.stages;
    Plan {
        program,
        args: sources.args.as_ref().map(|_| &layers[0].root),
        skip_decided: stages.report.is_none() && stages.scan.is_none(),
        indexes: stages.indexes,
        commands: stages.command_variables,
    }
}
