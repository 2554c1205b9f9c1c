//! One load of a live value: what it touched, what it gave, and how that differs from the running one.

mod defaults;
mod digest;
mod error;
mod restart;
mod watched;

pub use error::ReloadError;
pub use restart::is_within;

use super::{Load, Tier, WarningHandler, awaited};
use crate::{Entry, Error, Issue, Report, Schema, Source};
use confshape_core::{
    Boxed,
    error::{invalid, single},
    issue::{Code, Draft, Findings},
    layer::Layer,
    typed::Readable,
};
use confshape_env::disk::Pipes;
use confshape_output::report;
use confshape_watch::{Trail, lock};
use defaults::KeptDefaults;
use digest::{Digest, Observed};
use std::{
    collections::{HashMap, HashSet},
    env, mem,
    path::PathBuf,
    sync::{Arc, Mutex},
};

/// What all the loads of one live value share.
pub struct Constants {
    pipes: Pipes,
    /// That of the first load.
    working_folder: Option<PathBuf>,
}

/// A load that is over, and that nobody has been told of.
pub struct Attempt<T> {
    pub outcome: Result<Loaded<T>, Error>,
    pub trail: Trail,
    pub warnings: Vec<Issue>,
    /// The loader's own.
    pub on_warning: Option<WarningHandler>,
}

pub struct Loaded<T> {
    pub value: T,
    pub settings: Settings,
    /// The settings that keep their running values until a restart.
    pub waiting: Vec<Difference>,
}

/// What is kept of a load, to compare the next with.
pub struct Settings {
    pub report: Report,
    /// What it saw at each path.
    trail: Trail,
    observed: Observed,
    /// Highest first, with the content of each secret's file in place of its path.
    layers: Vec<(Tier, Layer)>,
    defaults: Arc<KeptDefaults>,
}

/// One setting in two loads. A side is `None` where the setting does not exist, as in a list that is shorter.
/// Both are for a section that has come or gone with no field set.
#[derive(Clone)]
pub struct Difference {
    pub path: String,
    pub old: Option<Entry>,
    pub new: Option<Entry>,
    needs_restart: bool,
    /// Set if a `watch` field names the same files, and only their content differs.
    pub is_in_content: bool,
    /// The digests of the old and the new value. `None` for one that is absent.
    pub values: [Option<u64>; 2],
}

impl Constants {
    pub fn new() -> Self {
        Constants { pipes: Pipes::default(), working_folder: env::current_dir().ok() }
    }
}

pub async fn attempt<T: Schema>(
    mut load: Boxed<Load>,
    constants: &Constants,
    running: Option<&Settings>,
) -> Attempt<T> {
    let (trail, warnings) =
        (Arc::new(Mutex::new(Trail::default())), Arc::new(Mutex::new(Vec::new())));
    let (witness, sink) = (Arc::clone(&trail), Arc::clone(&warnings));
    let disk = &mut load.intake.system.disk;
    disk.pipes = constants.pipes.clone().into();
    // Until the process moves, paths stay relative, as they are in any other load.
    if constants.working_folder != env::current_dir().ok() {
        disk.start = constants.working_folder.clone().unwrap_or_default();
    }
    disk.witness = Some(Box::new(move |path| lock(&witness).note(path)));
    let on_warning =
        load.on_warning.replace(Box::new(move |warning| lock(&sink).push(warning.clone())));
    let mut outcome = load_keeping_restart_fields(load, running).await;
    let mut trail = mem::take(&mut *lock(&trail));
    let warnings = mem::take(&mut *lock(&warnings));
    // A first load may pass over what it has no permission for. A reload must not lose the values that came from there.
    if outcome.is_ok()
        && warnings.iter().any(|warning| warning.code() == Code::Unreadable)
        && let Some(file) = running.and_then(|running| trail.denied_since(&running.trail))
    {
        outcome = Err(single(ReloadError::Denied.in_file(file)));
    }
    match &mut outcome {
        Ok(loaded) => loaded.settings.trail = trail.clone(),
        Err(_) => {
            running.iter().flat_map(|it| &it.observed.watched).for_each(|path| trail.note(path))
        }
    }
    Attempt { outcome, trail, warnings, on_warning }
}

impl Settings {
    /// The settings whose values differ in a later load: in its order, and then those that it lacks.
    pub fn differences(&self, later: &Settings) -> Vec<Difference> {
        let mut earlier: HashMap<_, _> =
            self.report.entries().iter().map(|it| (it.path(), it)).collect();
        let mut pairs: Vec<_> = later
            .report
            .entries()
            .iter()
            .map(|new| (earlier.remove(new.path()), Some(new)))
            .collect();
        let gone = self.report.entries().iter().filter(|old| earlier.contains_key(old.path()));
        pairs.extend(gone.map(|old| (Some(old), None)));
        let difference = |(old, new): (Option<&Entry>, Option<&Entry>)| {
            // An empty list or map of sections has an entry only for as long as it has no parts.
            if let (Some(only), None, other) | (None, Some(only), other) =
                (old, new, if old.is_some() { later } else { self })
                && only.value().is_some_and(|value| value.is_empty())
                && other.report.entries().iter().any(|entry| is_within(entry.path(), only.path()))
            {
                return None;
            }
            let digests = [self.digest(old), later.digest(new)];
            let values = digests.map(|digest| digest?.value);
            let paths = digests.map(|digest| digest?.paths);
            let path = new.or(old)?.path();
            (values[0] != values[1]).then(|| Difference {
                path: path.to_owned(),
                old: old.cloned(),
                new: new.cloned(),
                needs_restart: digests.iter().flatten().any(|digest| digest.needs_restart),
                is_in_content: paths[0].is_some() && paths[0] == paths[1],
                values,
            })
        };
        let mut differences: Vec<_> = pairs.into_iter().filter_map(difference).collect();
        later.add_own_sections(self, [None, Some(0)], &mut differences);
        self.add_own_sections(later, [Some(0), None], &mut differences);
        differences
    }

    /// Adds the sections that the other load lacks, unless a difference inside them tells of that.
    fn add_own_sections(
        &self,
        other: &Settings,
        values: [Option<u64>; 2],
        differences: &mut Vec<Difference>,
    ) {
        let mut told: HashSet<_> =
            differences.iter().flat_map(|it| stems(&it.path)).map(str::to_owned).collect();
        let known = differences.len();
        // Backwards, so that a section comes after those inside it.
        for (name, section) in self.observed.sections.iter().rev() {
            if !other.observed.sections.contains_key(name) && !told.contains(&section.stem) {
                told.extend(stems(name).map(str::to_owned));
                differences.push(Difference {
                    path: name.clone(),
                    old: None,
                    new: None,
                    needs_restart: section.needs_restart,
                    is_in_content: false,
                    values,
                });
            }
        }
        differences[known..].reverse();
    }

    /// Whether even the order of each map's keys is the same.
    pub fn is_identical(&self, other: &Settings) -> bool {
        self.observed.whole() == other.observed.whole()
    }

    fn digest(&self, entry: Option<&Entry>) -> Option<&Digest> {
        self.observed.digests.get(entry?.path())
    }
}

impl Difference {
    /// Whether the two ask for the same value of the same setting.
    pub fn has_aim_of(&self, other: &Difference) -> bool {
        self.path == other.path && self.values[1] == other.values[1]
    }

    /// A `default_fn` may give another value at each call, which is no change that anybody asked for.
    fn is_asked_for(&self) -> bool {
        // A fallback is a default too, but one that some source has brought about.
        let is_default = |entry: &Entry| {
            let mut origins = entry.origin().into_iter().chain(entry.overridden());
            entry.origin().is_some() && origins.all(|origin| origin.source() == Source::Default)
        };
        ![&self.old, &self.new].into_iter().all(|entry| entry.as_ref().is_some_and(is_default))
    }
}

/// The new input must be sound as it stands, since a restart will load it, and also as it will be served.
async fn load_keeping_restart_fields<T: Schema>(
    load: Boxed<Load>,
    running: Option<&Settings>,
) -> Result<Loaded<T>, Error> {
    let defaults = running.map(|running| Arc::clone(&running.defaults)).unwrap_or_default();
    let (value, wanted, mut load) = resolve::<T>(load, &defaults).await?;
    let held = |running: &Settings, later: &Settings| -> Vec<_> {
        running.differences(later).into_iter().filter(|it| it.needs_restart).collect()
    };
    let waiting = running.map_or_else(Vec::new, |running| held(running, &wanted));
    let Some(running) = running.filter(|_| !waiting.is_empty()) else {
        return Ok(Loaded { value, settings: wanted, waiting });
    };

    let restart::Spliced { layers, paths } =
        restart::splice(T::PROGRAM, running, &wanted, &waiting);
    // The sources have been read, and the first pass has given the warnings about them.
    load.on_warning = None;
    load.intake.findings = Findings::default();
    layers.into_iter().for_each(|(tier, layer)| load.intake.stack.add(tier, layer));
    let (value, mut settings, _) = resolve::<T>(load, &defaults).await.map_err(|error| {
        let paths = waiting.iter().map(|it| it.path.clone()).collect();
        let mut findings = Findings { issues: error.issues().to_vec(), ..Findings::default() };
        findings.fail(Draft::new(ReloadError::UnsoundUntilRestart(paths)));
        invalid(findings, None)
    })?;
    let mut findings = Findings::default();
    for moved in held(running, &settings) {
        findings.fail(Draft::new(ReloadError::CannotKeep).path(moved.path));
    }
    if !findings.is_empty() {
        return Err(invalid(findings, None));
    }
    settings.report = report::with_sources_of(settings.report, &wanted.report);
    // What stands in one list or variant with a `restart` field waits with it.
    let mut waiting = settings.differences(&wanted);
    waiting.retain(|it| it.is_asked_for() && paths.iter().any(|held| is_within(&it.path, held)));
    Ok(Loaded { value, settings, waiting })
}

async fn resolve<T: Schema>(
    mut load: Boxed<Load>,
    defaults: &Arc<KeptDefaults>,
) -> Result<(T, Settings, Boxed<Load>), Error> {
    let kept = Arc::clone(defaults);
    load.intake.default_cache =
        Some(Box::new(move |site, compute| kept.get_or_compute(site, compute)));
    let observed = Arc::new(Mutex::new(Observed::default()));
    let sink = Arc::clone(&observed);
    load.observer = Some(Box::new(move |resolved, system| lock(&sink).add(resolved, system)));
    load.intake.ask_for_report();
    let (value, mut load) = awaited(load, Readable::take).await?;
    let observed = mem::take(&mut *lock(&observed));
    let mut layers = load.intake.stack.remove(|_| true);
    layers.iter_mut().for_each(|(_, layer)| observed.fill_in_secrets(&mut layer.root));
    let (report, defaults) = (load.report(), Arc::clone(defaults));
    Ok((value, Settings { report, trail: Trail::default(), observed, layers, defaults }, load))
}

/// A path, and that of each section around it.
fn stems(path: &str) -> impl Iterator<Item = &str> {
    path.match_indices(['.', '[']).map(|(end, _)| &path[..end]).chain(["", path])
}
