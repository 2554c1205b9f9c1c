//! Changing settings in one config file: lock it, edit its text, load as if it were written, and then write it.

pub mod command;

mod change;
mod error;
mod file;
mod key;
mod migrate;
mod places;
mod survey;
mod target;
mod value;
mod verdict;

use super::Load;
use crate::{Error, Issue};
use change::{Change, Changer};
use confshape_core::{
    Boxed,
    error::{invalid, styled},
    issue::Findings,
    shape::Program,
};
use file::OpenFile;
use std::{
    fmt,
    path::{Path, PathBuf},
    sync::Arc,
};
use target::{Target, Which};
use verdict::Baseline;

/// Changes to one config file, which [`Loader::edit`](crate::Loader::edit) makes all together or not at all.
///
/// It needs the feature `edit`, and one of `toml`, `json` and `yaml`. See [the manual](crate::manual::config_command).
#[derive(Clone)]
#[must_use]
pub struct Edit {
    which: Which,
    changes: Vec<Change>,
    is_dry_run: bool,
}

/// What an [`Edit`] has done.
#[derive(Clone, Debug)]
pub struct Edited {
    path: PathBuf,
    changes: Vec<String>,
    warnings: Vec<Issue>,
}

impl Edit {
    /// Of the file that `discover` reads in the user's folder, or else of the config file that the loader has by name.
    pub fn user_file() -> Edit {
        Edit::of(Which::User)
    }

    /// Of the file that `discover_project` finds, or else of a new one in the working folder.
    pub fn project_file() -> Edit {
        Edit::of(Which::Project)
    }

    /// Of the file at a path.
    pub fn file(path: impl Into<PathBuf>) -> Edit {
        Edit::of(Which::Path(path.into()))
    }

    /// Gives a dotted key a value, which reads as a variable's does. It may be a secret.
    pub fn set(mut self, key: impl Into<String>, value: impl Into<String>) -> Edit {
        self.changes.push(Change::Set { key: key.into(), text: value.into() });
        self
    }

    /// Removes a key, also one that no setting has.
    pub fn unset(mut self, key: impl Into<String>) -> Edit {
        self.changes.push(Change::Unset { key: key.into() });
        self
    }

    /// Rewrites the keys that are `moved` or have a `deprecated_alias`, and drops those that are `removed`.
    pub fn migrate(mut self) -> Edit {
        self.changes.push(Change::Migrate);
        self
    }

    /// Checks the changes, and leaves the file as it is.
    pub fn dry_run(self) -> Edit {
        Edit { is_dry_run: true, ..self }
    }

    fn of(which: Which) -> Edit {
        Edit { which, changes: Vec::new(), is_dry_run: false }
    }
}

impl Edited {
    /// The file. An edit with no change tells which one that is, and makes none.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// A line for each key that has changed, such as `set db.port`. None has a value in it.
    pub fn changes(&self) -> &[String] {
        &self.changes
    }

    /// What the user should know, as that a higher source still wins.
    pub fn warnings(&self) -> &[Issue] {
        &self.warnings
    }
}

impl fmt::Debug for Edit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The values may be secrets.
        out.debug_struct("Edit").field("file", &self.which).finish_non_exhaustive()
    }
}

/// Reads a loader's sources, and makes the edit.
pub fn by_call(mut load: Boxed<Load>, edit: &Edit) -> Result<Edited, Error> {
    let shape = Arc::clone(&load.shape);
    load.intake.every_command = true;
    load.read()?;
    let edited = apply(&mut load, shape.program(), edit);
    edited.map_err(|findings| styled(invalid(findings, None), shape.program()))
}

/// The load has read its sources.
fn apply(load: &mut Load, program: &Program<'_>, edit: &Edit) -> Result<Edited, Findings> {
    let target = Target::find(load, program, &edit.which)?;
    let mut file = OpenFile::open(&load.intake.system, &target)?;
    let reading = target.read(load, program, Some(file.bytes()?));
    let baseline = Baseline::of(&load.intake, program, &target, reading);

    let mut changer = Changer::new(&load.intake, program, &target, &baseline, &mut file.document);
    edit.changes.iter().for_each(|change| changer.make(change));
    let Changer { mut findings, written, lines, .. } = changer;
    if findings.issues.is_empty() {
        let reading = target.read(load, program, Some(file.bytes()?));
        findings.absorb(baseline.judge(&load.intake, program, &target, reading, &written));
    }
    if !findings.issues.is_empty() {
        return Err(findings);
    }
    if !edit.is_dry_run {
        file.save(written.iter().any(|written| written.key.is_secret), &mut findings)?;
    }
    Ok(Edited { path: target.path, changes: lines, warnings: findings.warnings })
}
