//! What a loader has been told.

use super::{
    Load,
    sources::{Rank, dotenv, profile},
};
use crate::{Encoding, Error, Issue};
use confshape_core::{
    issue::Problem,
    layer::Raw,
    resolve::{DefaultCache, Files, Resolved},
    shape::{Program, TruthWords, Type},
};
use confshape_env::{Variables, disk::Disk, reader::Keyed};
use confshape_output::report::{Recorder, Recording};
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
    /// Whether the process's variables count, and with them the folders that all programs share.
    pub reads_process: bool,
    pub disk: Disk,
    /// Set if a secret may name its file.
    pub(super) read_secret: Option<fn(&Inputs, &Path, &Type<'_>) -> Raw>,
    /// Set if a map has variables for its entries.
    pub(super) keyed: Option<&'static Keyed>,
    pub dotenv: dotenv::Options,
    pub profile: profile::Options,
    #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
    pub files: super::sources::files::Options,
    pub encoding: Encoding,
    pub words: Option<TruthWords>,
    pub context: Option<Box<dyn Any + Send>>,
    pub on_warning: Option<WarningHandler>,
    /// Whether warnings go to stderr when nothing else takes them.
    pub prints: bool,
    /// Set if a report is due.
    pub(super) record: Option<fn() -> Box<dyn Recorder>>,
    /// Told of each setting that is recorded, with its secrets.
    pub(super) observer: Option<Observer>,
    pub(super) default_cache: Option<Box<DefaultCache>>,
}

pub(super) struct Listed {
    rank: Rank,
    /// `None` once it has been read.
    pub read: Option<Read>,
}

type Observer = Box<dyn Fn(&Resolved<'_>, &dyn Files) + Send>;
type Read = Box<dyn FnOnce(&mut Load, &Program<'_>) -> Result<(), Error> + Send>;
pub type WarningHandler = Box<dyn FnMut(&Issue) + Send>;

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

    #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
    pub fn remove(&mut self, rank: Rank) {
        self.sources.retain(|source| source.rank != rank);
    }

    pub fn has(&self, rank: Rank) -> bool {
        self.sources.iter().any(|source| source.rank == rank)
    }

    /// Where a path that was named leads. `None` if it starts with `~` and there is no home folder.
    pub fn locate(&self, path: &Path) -> Option<PathBuf> {
        let literal = self.disk.locate(path);
        match path.strip_prefix("~") {
            // A folder may really have that name.
            Ok(rest) if !literal.exists() => Some(self.disk.locate(&self.home()?.join(rest))),
            _ => Some(literal),
        }
    }

    /// Asks for a report.
    pub fn recording(self) -> Self {
        Inputs { record: Some(|| Box::new(Recording::default())), ..self }
    }

    /// The program's name: its own, the one that it was run by, or the one that it was built as.
    pub fn name<'n>(&'n self, program: &Program<'n>) -> &'n str {
        program.name.or_else(|| file_stem(self.invoked_as.as_ref()?)).unwrap_or(program.built_as)
    }
}

impl Files for Inputs {
    fn read_secret(&self, path: &Path, ty: &Type<'_>) -> Raw {
        self.read_secret.map_or_else(|| Raw::broken(Problem::Unbuilt), |read| read(self, path, ty))
    }

    fn home(&self) -> Option<PathBuf> {
        ["HOME", "USERPROFILE"].iter().find_map(|name| self.variables.path(name))
    }
}

fn file_stem(program: &OsString) -> Option<&str> {
    let file = Path::new(program).file_name()?.to_str()?;
    Some(file.strip_suffix(".exe").unwrap_or(file))
}
