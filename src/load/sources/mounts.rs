//! Mounted folders, whose files are read as variables are.

use super::{Input, Progress, Turn};
use crate::{
    Found,
    load::{Intake, Tier},
};
use confshape_core::{
    issue::{Findings, Source},
    layer::{Dialect, Layer, Place},
    resolve::Unchecked,
    shape::{Described, Program},
};
use confshape_env::{
    disk::{ReadError, Thing, Unreadable},
    mount,
};
use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

#[derive(Default)]
pub struct Mounts {
    /// Lowest first, each with whether it must exist.
    pub folders: Vec<(PathBuf, bool)>,
}

impl Input for Mounts {
    fn turn(&self) -> Turn {
        Turn::Mounts
    }

    fn read(&mut self, intake: &mut Intake, shape: &Arc<dyn Described>) -> Progress {
        for (folder, required) in self.folders.iter().rev() {
            read(intake, shape.program(), folder, *required);
        }
        Progress::Done
    }
}

fn read(intake: &mut Intake, program: &Program<'_>, folder: &Path, required: bool) {
    let name = folder.to_string_lossy().into_owned();
    let mut layer = Layer::new(Source::ValuesDir, Dialect::Verbatim, name);
    let path = intake.system.locate(folder);
    let mut findings = Findings::default();
    let outcome = path.as_ref().ok_or(ReadError::NoHome).and_then(|path| {
        mount::read(path, &intake.system.disk, intake.plan(program), &mut layer, &mut findings)
    });
    let found = match &outcome {
        Ok(()) => Found::Read,
        Err(ReadError::NoHome) => Found::PassedOver,
        Err(error) if error.is_absence() && !path.as_deref().is_some_and(Path::exists) => {
            Found::Missing
        }
        Err(_) => Found::Unreadable,
    };
    let is_excused = found == Found::Missing
        && intake.does_without(|| Unchecked::Mount(folder.to_string_lossy().into_owned()));
    if let (Err(error), true) = (outcome, (required && !is_excused) || found == Found::Unreadable) {
        intake.refuse(&mut layer, Unreadable(Thing::Folder, error), Place::default());
    }
    intake.note(folder, found);
    intake.findings.absorb(findings);
    let trust = intake.system.trust_in(folder, required);
    intake.add(program, Tier::Mounts, Layer { folder: path, trust, ..layer });
}
