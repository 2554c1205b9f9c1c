//! Which file an edit is for, and reading the config files as if it held other bytes.

use super::{
    error::{ConfigError, about, failure},
    file::enabled_formats,
};
use crate::{
    Format, Found, Origin, Source,
    load::{
        Intake, Load, Tier,
        sources::{
            files::{self, Candidate, State, discover},
            text::Wanted,
        },
        system::System,
    },
};
use confshape_core::{
    issue::{Draft, Findings, Label, Place},
    layer::Trust,
    shape::Program,
};
use confshape_file::formats;
use std::{
    fs, mem,
    path::{Path, PathBuf},
};

#[derive(Clone, Debug)]
pub enum Which {
    User,
    Project,
    Path(PathBuf),
}

pub struct Target {
    /// It has been located.
    pub path: PathBuf,
    /// `None` if only the text can tell.
    pub format: Option<Format>,
    /// The places of the load, with this file among them.
    found: Vec<Candidate>,
    /// The same for all paths to the file.
    identity: PathBuf,
}

impl Target {
    pub fn find(load: &mut Load, program: &Program<'_>, which: &Which) -> Result<Target, Findings> {
        let files = files::of(load);
        let (mut found, stated) = (files.found.clone(), files.format.or(program.format));
        let system = &load.intake.system;
        let named = match which {
            Which::User => users_file(system, &found).and_then(|file| path_of(file, stated)),
            Which::Project => projects_file(&found).and_then(|file| path_of(file, stated)),
            Which::Path(path) => Ok(path.clone()),
        };
        let named = named.map_err(failure)?;
        let path = system.locate(&named).ok_or_else(|| failure(about("", ConfigError::NoHome)))?;
        let identity = identity_of(&path);

        // A file that is yet to be made takes the place where the load has missed it.
        let leads_to = |file: &Candidate, path: &Path| {
            system
                .locate(&file.wanted.path)
                .is_some_and(|own| identity_of(&own) == identity_of(path))
        };
        for file in
            found.iter_mut().filter(|file| matches!(file.state, State::Absent(Found::Missing)))
        {
            if leads_to(file, &path.with_extension("*")) || leads_to(file, &path) {
                (file.wanted.path, file.state) = (named.clone(), State::File);
            }
        }
        let own = found.iter().find(|file| leads_to(file, &path)).and_then(|file| file.format);
        let format = own.or(formats::of(&path)).or(stated);
        Ok(Target { path, format, found, identity })
    }

    pub fn name(&self) -> String {
        self.path.to_string_lossy().into_owned()
    }

    /// Reads all config files again, and gives what that finds. `bytes` stand for what this one holds.
    pub fn read(&self, load: &mut Load, program: &Program<'_>, bytes: Option<Vec<u8>>) -> Findings {
        let identity = self.identity.clone();
        load.intake.system.disk.stand_in = Some(Box::new(move |path| {
            bytes.as_ref().filter(|_| identity_of(path) == identity).cloned()
        }));
        let mut found = self.found.clone();
        let mut findings = read_again(load, program, found.clone());
        if self.rank(&load.intake).is_none() {
            // No run reads it from here, so it is checked as if one had named it.
            let wanted = Wanted::new(self.path_from_dir(load), false, self.trust_by_name());
            found.insert(0, Candidate::new(wanted, Tier::NamedFiles));
            findings = read_again(load, program, found);
        }
        load.intake.system.disk.stand_in = None;
        findings
    }

    /// The position of the file's highest layer.
    pub fn rank(&self, intake: &Intake) -> Option<usize> {
        let mut layers = intake.stack.layers().iter();
        layers.position(|layer| self.holds(intake, &layer.label.origin(Place::default())))
    }

    pub fn holds(&self, intake: &Intake, origin: &Origin) -> bool {
        let file = origin.file().filter(|_| origin.source() == Source::File);
        let path = file.and_then(|file| intake.system.locate(file));
        path.is_some_and(|path| identity_of(&path) == self.identity)
    }

    pub fn is_in_working_folder(&self, intake: &Intake) -> bool {
        let here = intake.system.disk.locate(Path::new("."));
        std::path::absolute(&self.path)
            .is_ok_and(|path| path.parent().map(identity_of) == Some(identity_of(&here)))
    }

    /// Locating a relative path a second time would put the loader's folder before it twice.
    fn path_from_dir(&self, load: &Load) -> PathBuf {
        let dir = load.intake.system.disk.locate(Path::new(""));
        self.path.strip_prefix(dir).unwrap_or(&self.path).to_owned()
    }

    /// A file that is named as the project's is will be one for whoever works in its folder.
    fn trust_by_name(&self) -> Trust {
        let stem =
            |path: &Path| Some(path.file_stem()?.to_str()?.trim_start_matches('.').to_owned());
        let mut projects = self.found.iter().filter(|file| file.tier == Tier::Project);
        match projects.any(|file| stem(&file.wanted.path) == stem(&self.path)) {
            true => Trust::Project,
            false => Trust::Full,
        }
    }
}

fn read_again(load: &mut Load, program: &Program<'_>, found: Vec<Candidate>) -> Findings {
    let files = mem::take(files::of(load));
    let intake = &mut load.intake;
    let earlier = mem::take(&mut intake.findings);
    intake.stack.remove(|tier| tier == Tier::NamedFiles || found.iter().any(|it| it.tier == tier));
    files.read_found(intake, program, found);
    let findings = mem::replace(&mut intake.findings, earlier);
    *files::of(load) = files;
    findings
}

/// Without `discover`, it is the highest file that the program or its user names.
fn users_file<'f>(system: &System, found: &'f [Candidate]) -> Result<&'f Candidate, Draft> {
    if !found.iter().any(|file| file.tier == Tier::Discovered) {
        let is_named = |file: &&Candidate| {
            matches!(file.tier, Tier::NamedFiles | Tier::DefaultFiles | Tier::File(_))
                && !matches!(file.state, State::Embedded(_) | State::Unnamed)
                && !file.wanted.path.ends_with("*")
        };
        return found.iter().find(is_named).ok_or_else(|| about("", ConfigError::NoUserFile));
    }
    let [users, _] = discover::bases(system);
    let base = users.into_iter().find(|base| base.is_absolute());
    let base = base.ok_or_else(|| about("", ConfigError::NoHome))?;
    // The drop-ins lie one folder deeper.
    let is_users = |file: &&Candidate| {
        let path = &file.wanted.path;
        file.tier == Tier::Discovered
            && path.starts_with(&base)
            && !path.ancestors().take(2).any(|part| part.ends_with("config.d"))
    };
    let mut own = found.iter().filter(is_users);
    let counting = own.clone().find(|file| !matches!(file.state, State::PassedOver(_)));
    counting.or(own.next()).ok_or_else(|| about("", ConfigError::NoUserFile))
}

/// If there is none, it is the one with a dot in the working folder.
fn projects_file(found: &[Candidate]) -> Result<&Candidate, Draft> {
    let own = Vec::from_iter(found.iter().filter(|file| file.tier == Tier::Project));
    let there = own.iter().find(|file| matches!(file.state, State::File | State::Refused(_)));
    match (there, &own[..]) {
        (Some(file), _) | (None, [Candidate { state: State::Absent(_), .. }, file, ..]) => Ok(file),
        (None, [file @ Candidate { state: State::PassedOver(_), .. }, ..]) => Ok(file),
        _ => Err(about("", ConfigError::NoProjectFile)),
    }
}

/// A file that is yet to be made gets the extension of the stated format, or else of the best one.
fn path_of(file: &Candidate, stated: Option<Format>) -> Result<PathBuf, Draft> {
    let path = &file.wanted.path;
    match &file.state {
        State::PassedOver(reason) | State::Refused(reason) => {
            let label = Label::new(Source::File, file.wanted.name());
            Err(Draft::new(reason.clone()).at(&label, Place::default()))
        }
        State::Absent(_) if path.extension().is_some_and(|extension| extension == "*") => {
            let format = stated.or(enabled_formats().next());
            Ok(path.with_extension(format.map_or("", formats::extension)))
        }
        _ => Ok(path.clone()),
    }
}

/// The path without links, as far as it exists.
fn identity_of(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let resolved = path.ancestors().find_map(|start| {
        let rest = path.strip_prefix(start).ok()?;
        Some(fs::canonicalize(start).ok()?.components().chain(rest.components()).collect())
    });
    resolved.unwrap_or(path)
}
