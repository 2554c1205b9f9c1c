//! What a loader has been told.

use super::{
    Load,
    sources::{Rank, dotenv},
};
use crate::{Encoding, Error, Issue};
use confshape_core::{
    layer::Raw,
    report::{self, Entry},
    resolve::{Files, Resolved},
    shape::{Program, TruthWords, Type},
};
use confshape_env::{
    Variables,
    disk::{Disk, Thing},
};
use std::{
    any::Any,
    ffi::OsString,
    path::{Path, PathBuf},
};

#[derive(Default)]
pub struct Inputs {
    /// In the order in which they are read: by rank, and the latest first.
    pub(super) sources: Vec<Listed>,
    pub args: Vec<OsString>,
    /// The first word of the process's argv.
    pub invoked_as: Option<OsString>,
    pub variables: Variables,
    pub disk: Disk,
    pub dotenv: dotenv::Options,
    pub encoding: Encoding,
    pub words: Option<TruthWords>,
    pub context: Option<Box<dyn Any + Send>>,
    pub on_warning: Option<WarningHandler>,
    /// Whether warnings go to stderr when nothing else takes them.
    pub prints: bool,
    /// Set if a report is due.
    pub(super) record: Option<fn(&mut Vec<Entry>, &Resolved<'_>)>,
}

pub(super) struct Listed {
    rank: Rank,
    /// `None` once it has been read.
    pub read: Option<Read>,
}

type Read = Box<dyn FnOnce(&mut Load, &Program<'_>) -> Result<(), Error> + Send>;
type WarningHandler = Box<dyn FnMut(&Issue) + Send>;

impl Inputs {
    /// Adds a source, which wins over the earlier ones of its rank.
    pub fn add(
        &mut self,
        rank: Rank,
        read: impl FnOnce(&mut Load, &Program<'_>) -> Result<(), Error> + Send + 'static,
    ) {
        let position = self.sources.partition_point(|other| other.rank < rank);
        self.sources.insert(position, Listed { rank, read: Some(Box::new(read)) });
    }

    /// Adds a source that reads all there is of its rank, unless it is there.
    pub fn add_once(
        &mut self,
        rank: Rank,
        read: impl FnOnce(&mut Load, &Program<'_>) -> Result<(), Error> + Send + 'static,
    ) {
        if !self.has(rank) {
            self.add(rank, read);
        }
    }

    pub fn has(&self, rank: Rank) -> bool {
        self.sources.iter().any(|source| source.rank == rank)
    }

    /// Asks for a report.
    pub fn recording(self) -> Self {
        Inputs { record: Some(report::record), ..self }
    }

    /// The program's name: its own, the one that it was run by, or the one that it was built as.
    pub fn name<'n>(&'n self, program: &Program<'n>) -> &'n str {
        program.name.or_else(|| file_stem(self.invoked_as.as_ref()?)).unwrap_or(program.built_as)
    }
}

impl Files for Inputs {
    fn read_secret(&self, path: &Path, ty: &Type<'_>) -> Raw {
        self.disk.value(&self.disk.locate(path), ty, Thing::SecretFile)
    }

    fn home(&self) -> Option<PathBuf> {
        ["HOME", "USERPROFILE"].iter().find_map(|name| self.variables.path(name))
    }
}

fn file_stem(program: &OsString) -> Option<&str> {
    let file = Path::new(program).file_name()?.to_str()?;
    Some(file.strip_suffix(".exe").unwrap_or(file))
}
