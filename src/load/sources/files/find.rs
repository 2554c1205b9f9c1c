//! Looking for a file under each extension, and choosing among those that are there.

use super::error::FindError;
use crate::{
    Format, Found, Origin,
    load::{Intake, Tier, sources::text::Wanted},
};
use confshape_core::{issue::SharedProblem, shape::Program};
use confshape_env::disk::{self, Thing, Unreadable};
use confshape_file::formats;
use std::{
    borrow::Cow,
    collections::HashMap,
    ffi::OsStr,
    fs, io,
    path::{Path, PathBuf},
};

/// Collects the places where a load looks. It reads no file.
pub struct Finder<'f> {
    pub intake: &'f mut Intake,
    pub program: &'f Program<'f>,
    /// Highest first.
    pub found: Vec<Candidate>,
    /// Whether the type's own `profile_file` counts.
    pub has_profile_file: bool,
    /// The flag that has asked for no config file, as `--no-config` does.
    pub cleared_by: Option<Origin>,
}

/// A place where a config file is, or might have been.
#[derive(Clone)]
pub struct Candidate {
    pub wanted: Wanted,
    pub tier: Tier,
    /// In place of the one that its extension names.
    pub format: Option<Format>,
    /// The setting or the include that named it.
    pub named_by: Option<Origin>,
    pub state: State,
}

#[derive(Clone)]
pub enum State {
    /// It is to be read, if it is there.
    File,
    /// The text is part of the program.
    Embedded(Cow<'static, str>),
    /// There is only a line for the report.
    Absent(Found),
    /// It is left out with a warning.
    PassedOver(SharedProblem),
    Refused(SharedProblem),
    /// The setting that should have named it has a problem.
    Unnamed,
}

impl Candidate {
    pub fn new(wanted: Wanted, tier: Tier) -> Self {
        Candidate { wanted, tier, format: None, named_by: None, state: State::File }
    }
}

impl<'f> Finder<'f> {
    pub fn new(intake: &'f mut Intake, program: &'f Program<'f>, has_profile_file: bool) -> Self {
        Finder { intake, program, found: Vec::new(), has_profile_file, cleared_by: None }
    }

    /// Adds a place that was reached in the search for another.
    pub fn add(&mut self, like: &Candidate, path: impl Into<PathBuf>, state: State) {
        let wanted = Wanted { path: path.into(), required: false, ..like.wanted };
        self.found.push(Candidate { wanted, state, named_by: like.named_by.clone(), ..*like });
    }

    pub fn pass_over(&mut self, like: &Candidate, path: impl Into<PathBuf>, reason: FindError) {
        self.add(like, path, State::PassedOver(reason.into()));
    }

    /// Whether a file is to be read already, under this or another name.
    pub fn has_found(&self, path: &Path) -> bool {
        let target = |path: &Path| fs::canonicalize(self.intake.system.locate(path)?).ok();
        let mut files = self.found.iter().filter(|file| matches!(file.state, State::File));
        target(path)
            .is_some_and(|own| files.any(|file| target(&file.wanted.path).as_ref() == Some(&own)))
    }

    /// Notes that no file has this stem.
    pub fn miss(&mut self, like: &Candidate, stem: &Path) {
        self.add(like, with_extension(stem, "*"), State::Absent(Found::Missing));
    }

    /// The files that have this stem and a known extension. `None` if their folder cannot be searched.
    pub fn with_stem(&self, stem: &Path) -> Option<Vec<PathBuf>> {
        let system = &self.intake.system;
        let mut paths = Vec::new();
        for extension in formats::extensions() {
            let path = with_extension(stem, extension);
            match system.disk.look(&system.locate(&path)?) {
                Ok(()) => paths.push(path),
                Err(error) if error.kind() == io::ErrorKind::PermissionDenied => return None,
                Err(_) => {}
            }
        }
        Some(paths)
    }

    /// Takes the one file among those that were found for one place, and tells whether there was any.
    pub fn one_of(&mut self, like: &Candidate, mut paths: Vec<PathBuf>) -> bool {
        paths.retain(|path| {
            let disabled = formats::of(path).filter(|format| !formats::is_enabled(*format));
            disabled
                .inspect(|format| self.pass_over(like, path, FindError::Disabled(*format)))
                .is_none()
        });
        match &paths[..] {
            [] => return false,
            [path] if self.is_stream(path) => {
                self.add(like, path, State::Refused(FindError::NoFile.into()))
            }
            [path] => self.add(like, path, State::File),
            [first, rivals @ ..] => {
                let name = Wanted { path: first.clone(), ..like.wanted }.name();
                for rival in rivals {
                    self.add(like, rival, State::Refused(FindError::Rival(name.clone()).into()));
                }
                self.add(like, first, State::Absent(Found::Unreadable));
            }
        }
        true
    }

    /// Takes each config file in a folder. The last name ranks highest.
    pub fn drop_ins(&mut self, like: &Candidate, folder: &Path) {
        let system = &self.intake.system;
        let Some(located) = system.locate(folder) else { return };
        let listed = match system.disk.list(&located) {
            Ok(listed) => listed,
            Err(error) if error.is_absence() => Vec::new(),
            Err(error)
                if error.kind() == Some(io::ErrorKind::PermissionDenied)
                    && !like.wanted.required =>
            {
                return self.pass_over(like, folder, FindError::Unsearchable);
            }
            Err(error) => {
                return self.add(
                    like,
                    folder,
                    State::Refused(Unreadable(Thing::Folder, error).into()),
                );
            }
        };
        let mut paths: Vec<_> = listed.iter().map(|entry| folder.join(&entry.name)).collect();
        // What has another extension is an editor's or a package manager's copy.
        paths.retain(|path| formats::of(path).is_some());
        if paths.is_empty() {
            self.add(like, folder.join("*"), State::Absent(Found::Missing));
        }
        let mut by_stem = HashMap::<_, Vec<_>>::new();
        for path in &paths {
            by_stem.entry(path.file_stem()).or_default().push(path.clone());
        }
        for path in paths.iter().rev() {
            self.one_of(like, by_stem.remove(&path.file_stem()).unwrap_or_default());
        }
    }

    /// Opening a pipe that nobody named would hang the program. A link to /dev/null is an empty file.
    pub fn is_stream(&self, path: &Path) -> bool {
        let Some(path) = self.intake.system.locate(path) else { return false };
        fs::metadata(&path).is_ok_and(|found| !found.is_file() && !found.is_dir())
            && !disk::is_null(&path)
    }
}

/// `conf/app.v2` and `toml` as `conf/app.v2.toml`.
fn with_extension(stem: &Path, extension: &str) -> PathBuf {
    let mut path = stem.as_os_str().to_owned();
    path.extend([".", extension].map(OsStr::new));
    path.into()
}
