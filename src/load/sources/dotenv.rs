//! The .env files of a load, and the profile's defaults.

use super::{
    Input, Progress, Turn,
    text::{self, Wanted},
};
use crate::load::{
    Intake, Load, Tier,
    profile::{self, Choice, PLACEHOLDER},
    system::DotenvFile,
};
use confshape_core::{
    issue::{Findings, Source},
    layer::{Dialect, Layer, Place, Raw, Trust},
    shape::{Described, Program},
};
use confshape_env::{
    Variable, Variables,
    dotenv::{self, FileError, Surroundings},
    reader,
};
use std::{
    mem,
    path::{Path, PathBuf},
    sync::Arc,
};

#[derive(Default)]
pub struct Dotenv {
    /// Lowest first. They take the place of the type's own.
    pub paths: Vec<PathBuf>,
    /// The defaults that the program has named for a profile.
    pub profile_paths: Vec<(String, PathBuf)>,
    pub parser: Option<Parser>,
    /// A parser alone reads nothing.
    is_on: bool,
}

type Parser = Box<dyn Fn(&str) -> Result<Vec<(String, String)>, String> + Send>;

/// A file, and the profile that has picked it.
struct Listed(Wanted, Option<String>);

pub fn switch_on(load: &mut Load) -> &mut Dotenv {
    let source = load.source::<Dotenv>();
    source.is_on = true;
    source
}

/// Each name once, with its highest value.
pub fn merged(files: &[DotenvFile]) -> Vec<(String, String)> {
    let mut merged = Variables::default();
    for variable in files.iter().rev().flat_map(|file| file.variables.entries()) {
        if !variable.is_empty() || merged.get(&variable.name).is_none() {
            merged.set(variable.clone());
        }
    }
    let pair = |variable: &Variable| match &variable.raw {
        Raw::Text(text) => Some((variable.name.to_string(), text.to_string())),
        _ => None,
    };
    merged.entries().iter().filter_map(pair).collect()
}

impl Input for Dotenv {
    fn turn(&self) -> Turn {
        Turn::Dotenv
    }

    fn read(&mut self, intake: &mut Intake, shape: &Arc<dyn Described>) -> Progress {
        if !self.is_on {
            return Progress::Done;
        }
        let program = shape.program();
        intake.reads.variables = true;
        let has_own = self.paths.is_empty() && intake.system.disk.dir.is_some();
        let own = if has_own { program.dotenv } else { &[] };
        let mut files = self.listed(intake, own, &Choice::default());
        if own.iter().any(|path| path.contains(PLACEHOLDER)) {
            self.choose_profile(intake, program, files);
            let chosen = profile::for_paths(intake, program);
            files = self.listed(intake, own, &chosen);
        }
        self.read_all(intake, program, files);
        if intake.profiles.are_possible(program) {
            let first = self.paths.first().map(PathBuf::as_path).or(own.first().map(Path::new));
            self.read_defaults(intake, program, first.and_then(Path::parent));
        }
        Progress::Done
    }
}

impl Dotenv {
    /// Lowest first.
    fn listed(&self, intake: &Intake, own: &[&str], chosen: &Choice) -> Vec<Listed> {
        let named =
            self.paths.iter().map(|path| Listed(Wanted::new(path, true, Trust::Full), None));
        let mut files = Vec::from_iter(named);
        for path in own {
            let trust = intake.system.trust_in(Path::new(path), false);
            if !path.contains(PLACEHOLDER) {
                files.push(Listed(Wanted::new(path, false, trust), None));
                continue;
            }
            for pick in chosen.picks.iter().rev() {
                let Some(trust) = trust.picked_with(pick.trust) else { continue };
                let file = Wanted::new(path.replace(PLACEHOLDER, &pick.name), false, trust);
                // The profile `local` would name `.env.local` a second time.
                if !own.iter().any(|other| file.path == Path::new(other)) {
                    files.push(Listed(
                        Wanted { secret: chosen.secret, ..file },
                        Some(pick.name.clone()),
                    ));
                }
            }
        }
        files
    }

    /// Reads the files that no profile picks only to learn the profile, since its files rank between them.
    fn choose_profile(&self, intake: &mut Intake, program: &Program<'_>, files: Vec<Listed>) {
        let findings = mem::take(&mut intake.findings);
        let lookups = intake.search.lookups.len();
        self.read_all(intake, program, files);
        profile::chosen(intake, program);
        intake.findings = findings;
        intake.search.lookups.truncate(lookups);
        intake.system.dotenv.clear();
        intake.stack.remove(|tier| tier == Tier::Dotenv);
    }

    /// `files` are lowest first, since `${…}` looks into those below.
    fn read_all(&self, intake: &mut Intake, program: &Program<'_>, files: Vec<Listed>) {
        let listed = intake.search.lookups.len();
        let mut layers = Vec::new();
        for file in files {
            let (table, layer) = self.read_one(intake, program, &file, Tier::Dotenv);
            intake.system.dotenv.splice(..0, table);
            layers.push(layer);
        }
        intake.search.lookups[listed..].reverse();
        layers.into_iter().rev().for_each(|layer| intake.add(program, Tier::Dotenv, layer));
    }

    /// Reads `.env.<profile>.defaults` in a folder, or the file that the program has named in its place.
    fn read_defaults(&self, intake: &mut Intake, program: &Program<'_>, folder: Option<&Path>) {
        let folder = folder.or(intake.system.disk.dir.is_some().then_some(Path::new("")));
        let Choice { picks, secret, .. } = profile::chosen(intake, program);
        for pick in picks {
            let named = self.profile_paths.iter().rfind(|(name, _)| *name == pick.name);
            let mut is_name = || {
                profile::for_paths(intake, program).picks.iter().any(|own| own.name == pick.name)
            };
            let path = match named {
                Some((_, path)) => path.clone(),
                None if is_name() => {
                    let Some(folder) = folder else { continue };
                    folder.join(format!(".env.{}.defaults", pick.name))
                }
                None => continue,
            };
            let trust = intake.system.trust_in(&path, named.is_some()).picked_with(pick.trust);
            let Some(trust) = trust else { continue };
            let file =
                Listed(Wanted { path, required: named.is_some(), secret, trust }, Some(pick.name));
            let (table, layer) = self.read_one(intake, program, &file, Tier::ProfileDefaults);
            intake.system.dotenv.extend(table);
            intake.add(program, Tier::ProfileDefaults, layer);
        }
    }

    fn read_one(
        &self,
        intake: &mut Intake,
        program: &Program<'_>,
        Listed(wanted, profile): &Listed,
        tier: Tier,
    ) -> (Option<DotenvFile>, Layer) {
        let mut layer = Layer::new(Source::Dotenv, Dialect::Unquoted, wanted.name());
        let Some(decoded) = text::read(intake, wanted, &mut layer) else { return (None, layer) };
        intake.profiles.met.extend(profile.clone());
        let mut findings = Findings::default();
        let mut variables = Variables::default();
        match self.parser.as_ref().map(|parse| parse(&decoded.text)) {
            None => {
                let others = &intake.dotenv_for(program, wanted.trust)[..];
                let is_lowest = tier == Tier::ProfileDefaults;
                let surroundings = Surroundings {
                    process: Some(&intake.system.variables),
                    above: if is_lowest { others } else { &[] },
                    below: if is_lowest { &[] } else { others },
                    plan: Some(intake.plan(program)),
                };
                variables = dotenv::read(&decoded, surroundings, &mut layer, &mut findings);
            }
            Some(Ok(pairs)) => {
                for (name, value) in pairs {
                    let raw = decoded.flaw_in(&value).unwrap_or(Raw::text(value));
                    variables.set(Variable::new(name, raw));
                }
            }
            Some(Err(reason)) => {
                intake.refuse(&mut layer, FileError::Refused(reason), Place::default())
            }
        }
        reader::read(intake.plan(program), &variables, &mut layer, &mut findings);
        intake.findings.absorb(findings);
        if let (Some(field), true) = (intake.profiles.field, profile.is_some()) {
            (field.withhold)(intake, program, &mut layer);
        }
        let file = DotenvFile { variables, name: wanted.name(), trust: wanted.trust };
        (Some(file).filter(|file| file.trust != Trust::Displaced), layer)
    }
}
