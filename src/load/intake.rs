//! What a source may touch: the system, and the layers and findings so far. It holds nothing of any other source.

use super::{
    Load,
    profile::Profiles,
    stack::{Stack, Tier},
    system::System,
};
use crate::Error;
use confshape_args::{help, parser::Outcome};
use confshape_core::{
    issue::{Draft, Findings, SharedProblem},
    layer::{Layer, Place, Trust},
    resolve::{DefaultCache, Early, Host, Resolver, Review, Unchecked},
    search::{Found, Search},
    shape::{Contents, Program, TruthWords},
};
use confshape_env::{
    Variables,
    reader::{FormerVariables, Keyed, Plan},
};
use confshape_output::{
    report::{Recorder, Recording},
    written::{Note, Snapshot},
};
use std::{any::Any, path::PathBuf};

#[derive(Default)]
pub struct Intake {
    pub system: System,
    pub stack: Stack,
    pub findings: Findings,
    pub search: Search,
    pub profiles: Profiles,
    /// What argv said besides settings, if it was read.
    pub argv: Option<Outcome>,
    pub reads: Reads,
    /// Set if argv asked for something in place of the value.
    pub ending: Option<Ending>,
    /// Whether the variables of the commands that argv has not chosen are read too.
    pub every_command: bool,
    /// Set if the load only checks.
    pub review: Option<Box<Review>>,
    /// Set if a report is due.
    pub record: Option<fn() -> Box<dyn Recorder>>,
    /// Whether an async provider may be called. Only an async load says so, unless its caller has said otherwise.
    pub can_wait: Option<bool>,
    /// Set if a map has variables for its entries.
    pub keyed: Option<&'static Keyed>,
    /// Set if a setting has a former name.
    pub former: Option<&'static FormerVariables>,
    /// Set if the type limits what a project's files may set.
    pub guard: Option<Guard>,
    pub words: Option<TruthWords>,
    pub context: Option<Box<dyn Any + Send>>,
    pub default_cache: Option<Box<DefaultCache>>,
}

/// The kinds of input that this load reads. Messages send people to them, and written files suit them.
#[derive(Default)]
pub struct Reads {
    pub variables: bool,
    pub files: bool,
    pub placeholders: bool,
    pub profile_tables: bool,
}

/// Makes the output that argv asked for, once everything is known.
pub type Ending = fn(&mut Load, &Program<'_>) -> Error;

/// Takes out of a layer what it may not set.
type Guard = fn(&mut Layer, Tier, &Program<'_>, &mut Findings);

impl Intake {
    /// Adds a layer below the others of its tier.
    pub fn add(&mut self, program: &Program<'_>, tier: Tier, mut layer: Layer) {
        if let Some(guard) = self.guard {
            guard(&mut layer, tier, program, &mut self.findings);
        }
        self.stack.add(tier, layer);
    }

    /// Reports a source that could not be read at all.
    pub fn refuse(&mut self, layer: &mut Layer, problem: impl Into<SharedProblem>, place: Place) {
        layer.incomplete = true;
        self.findings.fail(Draft::new(problem).at(&layer.label, place));
    }

    /// Lists a place for the report.
    pub fn note(&mut self, path: impl Into<PathBuf>, found: Found) {
        if self.record.is_some() {
            self.search.note(path, found);
        }
    }

    /// The fields that a source needs before it can be read, as the layers so far give them.
    pub fn ask(&self, program: &Program<'_>, fields: Contents, voices: Voices) -> Vec<Early> {
        Resolver::new(self.stack.layers(), &self.host())
            .early(program, fields, &|layer| voices.include(layer.trust))
    }

    /// The .env files that `${…}` may look into. A project must not reach a setting through a file that it does not own.
    pub fn dotenv_for(&self, program: &Program<'_>, trust: Trust) -> Vec<&Variables> {
        let is_guarded = program.record.holds.any(Contents::NO_PROJECT) && trust != Trust::Project;
        let voices = if is_guarded { Voices::WithoutProject } else { Voices::All };
        let files = self.system.dotenv.iter().filter(|file| voices.include(file.trust));
        files.map(|file| &file.variables).collect()
    }

    /// What a table of variables is read with.
    pub fn plan<'p>(&'p self, program: &'p Program<'p>) -> Plan<'p> {
        let args = self.stack.first(Tier::Args).map(|layer| &layer.root);
        Plan {
            program,
            args,
            every_command: self.every_command,
            profile_variable: self.profiles.variable(program),
            keyed: self.keyed,
            former: self.former,
            mounted: None,
        }
    }

    pub fn host(&self) -> Host<'_> {
        Host {
            files: Some(&self.system),
            words: self.words.as_ref(),
            user: self.context.as_deref().map(|context| context as _),
            default_cache: self.default_cache.as_deref(),
            review: self.review.as_deref(),
            is_whole: true,
            // The configuration is worth showing and checking before any command is chosen.
            needs_command: self.ending.is_none() && self.review.is_none(),
            // A loader that reads nothing at all still names the usual ways.
            reads_args: self.argv.is_some() || self.stack.layers().is_empty(),
            reads_variables: self.reads.variables || !self.stack.has_added(),
            reads_files: self.reads.files || self.stack.has_added(),
        }
    }

    /// Whether a source of secrets is to be left out. If so, that is noted.
    pub fn does_without(&self, source: impl FnOnce() -> Unchecked) -> bool {
        let review = self.review.as_ref().filter(|review| review.without_secrets);
        review.inspect(|review| review.note(source())).is_some()
    }

    pub fn ask_for_report(&mut self) {
        self.record = Some(|| Box::new(Recording::default()));
    }

    /// What it takes to write the settings back for this loader.
    pub fn snapshot(&self, notes: Vec<Note>) -> Snapshot {
        Snapshot {
            notes,
            words: self.words.clone(),
            expands_files: self.reads.placeholders,
            has_profile_tables: self.reads.profile_tables,
        }
    }

    /// The program and the chosen commands, for the advice to ask them for help.
    pub fn help_command(&self, program: &Program<'_>) -> Option<String> {
        Some(help::title(program, self.system.name(program), &self.argv.as_ref()?.commands))
    }
}

/// Whose layers are heard when a question is asked.
#[derive(Clone, Copy)]
pub enum Voices {
    All,
    WithoutProject,
}

impl Voices {
    pub fn include(self, trust: Trust) -> bool {
        matches!(self, Voices::All) || trust != Trust::Project
    }
}
