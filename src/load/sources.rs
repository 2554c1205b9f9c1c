//! What a loader has been told to read.

use super::{Stages, dotenv};
use crate::{Encoding, Issue};
use confshape_core::{outlined::Outlined, shape::Program, words::Words};
use confshape_env::Variables;
use std::{
    any::Any,
    ffi::OsString,
    path::{Path, PathBuf},
};

pub struct Sources {
    pub stages: Stages,
    pub args: Option<Vec<OsString>>,
    /// The first word of the process's argv.
    invoked_as: Option<OsString>,
    pub variables: Option<Variables>,
    pub dir: Option<PathBuf>,
    /// Whether warnings go to stderr when nothing else takes them.
    pub prints: bool,
    pub(super) options: Option<Box<Outlined<Options>>>,
}

/// What most loads do without.
#[derive(Default)]
pub struct Options {
    pub values_dirs: Vec<PathBuf>,
    pub dotenv: dotenv::Options,
    /// Config files and data, lowest first.
    #[cfg(any(feature = "toml", feature = "json", feature = "yaml", feature = "serde"))]
    pub trees: Vec<super::Tree>,
    pub encoding: Encoding,
    pub words: Option<Box<Words>>,
    pub context: Option<Box<dyn Any + Send>>,
    pub on_warning: Option<WarningHandler>,
}

pub type WarningHandler = Box<dyn FnMut(&Issue) + Send>;

impl Sources {
    pub fn new(stages: Stages) -> Self {
        Sources {
            stages,
            args: None,
            invoked_as: None,
            variables: None,
            dir: None,
            prints: false,
            options: None,
        }
    }

    pub fn options(&mut self) -> &mut Options {
        self.options.get_or_insert_default()
    }

    pub fn add_process_args(&mut self) {
        let mut given = std::env::args_os();
        self.invoked_as = given.next();
        self.args.get_or_insert(Vec::with_capacity(given.len())).extend(given);
    }

    pub fn add_process_variables(&mut self) {
        self.variables.get_or_insert_default().fall_back_on_process();
    }

    /// The program's name: its own, the one that it was run by, or the one that it was built as.
    #[inline(never)]
    pub fn name<'n>(&'n self, program: &Program<'n>) -> &'n str {
        program.name.or(self.invoked_name()).unwrap_or(program.built_as)
    }

    fn invoked_name(&self) -> Option<&str> {
        let file = Path::new(self.invoked_as.as_ref()?).file_name()?.to_str()?;
        Some(file.strip_suffix(".exe").unwrap_or(file))
    }
}
