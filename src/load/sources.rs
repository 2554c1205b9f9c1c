//! What a loader has been told to read, and the code that reading it needs.

use super::{Load, Run, dotenv, introspect};
use crate::{Encoding, Error, Issue};
use confshape_args::parser::Request;
use confshape_core::{
    issue::Findings,
    layer::{Layer, Raw},
    resolve,
    scalar::boolean::Words,
    shape::{Program, Record, Strictness},
    value::Value,
};
use confshape_env::{
    Variables, files,
    reader::{self, Plan},
    unknown,
};
use std::{
    any::Any,
    ffi::OsString,
    path::{Path, PathBuf},
};

#[derive(Default)]
pub struct Sources {
    pub stages: Stages,
    pub args: Option<Vec<OsString>>,
    /// The first word of the process's argv.
    invoked_as: Option<OsString>,
    pub variables: Option<Variables>,
    pub dir: Option<PathBuf>,
    pub values_dirs: Vec<PathBuf>,
    pub dotenv: dotenv::Options,
    /// Config files and data, lowest first.
    pub trees: Vec<Tree>,
    pub encoding: Encoding,
    pub words: Option<Words>,
    pub context: Option<Box<dyn Any + Send>>,
    pub on_warning: Option<WarningHandler>,
    /// Whether warnings go to stderr when nothing else takes them.
    pub prints: bool,
    pub needs_no_command: bool,
}

/// Adds the layer of one config file or piece of data.
pub type Tree = Box<dyn Fn(&mut Load<'_>) + Send>;

pub type WarningHandler = Box<dyn FnMut(&Issue) + Send>;

type ReadSecret = fn(&Load<'_>, &Path) -> std::io::Result<Raw>;
type Stage = fn(&mut Load<'_>);
type Scan = fn(Plan<'_>, &Variables, &mut Layer, &mut Findings);
type Introspect =
    fn(Request, &Program<'_>, &mut Sources, &mut Run, &mut Findings) -> Result<(), Error>;

/// The optional parts of a load. Only a type or a call that needs one names it, so no other program links it.
#[derive(Clone, Copy, Default)]
pub struct Stages {
    pub engine: resolve::Parts,
    pub args: confshape_args::Parts,
    pub read_secret: Option<ReadSecret>,
    pub home: Option<fn(&Variables) -> Option<PathBuf>>,
    pub list_process: Option<fn(&mut Variables, &str)>,
    pub command_variables: Option<reader::ReadCommands>,
    pub scan: Option<Scan>,
    pub indexes: Option<reader::Indexes>,
    pub mounts: Option<Stage>,
    pub dotenv: Option<Stage>,
    pub config_files: Option<Stage>,
    pub introspect: Option<Introspect>,
    pub report: Option<fn(&mut Load<'_>, &mut Run) -> Value>,
}

impl Stages {
    pub const fn of(program: &Program<'_>) -> Stages {
        let is_indexed = program.record.has(Record::INDEXED);
        let scans = program.env_prefix.is_some()
            && (is_indexed || !matches!(program.unknown_env, Strictness::Ignore));
        let record = &program.record;
        Stages {
            engine: resolve::Parts::of(record.holds),
            args: confshape_args::Parts::of(record.holds),
            read_secret: if record.has(Record::SECRET) {
                Some(|load, path| files::value(&load.locate(path)))
            } else {
                None
            },
            home: if record.has(Record::RICH) { Some(home) } else { None },
            list_process: if scans || is_indexed { Some(Variables::scan_process) } else { None },
            command_variables: if record.has(Record::OPERANDS) {
                Some(reader::COMMANDS)
            } else {
                None
            },
            scan: if scans { Some(unknown::report) } else { None },
            indexes: if is_indexed { Some(reader::INDEXES) } else { None },
            mounts: None,
            dotenv: if program.dotenv.is_some() { Some(dotenv::read) } else { None },
            #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
            config_files: if program.record.has(Record::CONFIG_FILE) {
                Some(super::config_files::named_by_fields)
            } else {
                None
            },
            #[cfg(not(any(feature = "toml", feature = "json", feature = "yaml")))]
            config_files: None,
            introspect: if program.introspect.is_empty() { None } else { Some(introspect::answer) },
            report: None,
        }
    }

    /// The variables of the process that must be listed. A list of sections may have an `env` of its own.
    pub fn scanned_prefix<'p>(&self, program: &Program<'p>) -> Option<&'p str> {
        match program.env_prefix {
            _ if self.indexes.is_some() => Some(""),
            Some(prefix) if self.scan.is_some() && !prefix.is_empty() => Some(prefix),
            _ => None,
        }
    }
}

impl Sources {
    pub fn new(stages: Stages) -> Box<Self> {
        Box::new(Sources { stages, ..Sources::default() })
    }

    pub fn add_process_args(&mut self) {
        let mut words: Vec<_> = std::env::args_os().collect();
        self.invoked_as = (!words.is_empty()).then(|| words.remove(0));
        match &mut self.args {
            Some(earlier) => earlier.append(&mut words),
            None => self.args = Some(words),
        }
    }

    /// The program's name: its own, the one that it was run by, or the one that it was built as.
    pub fn name<'n>(&'n self, program: &Program<'n>) -> &'n str {
        let invoked = || {
            let file = Path::new(self.invoked_as.as_ref()?).file_name()?.to_str()?;
            Some(file.strip_suffix(".exe").unwrap_or(file))
        };
        program.name.or_else(invoked).unwrap_or(program.built_as)
    }
}

fn home(variables: &Variables) -> Option<PathBuf> {
    ["HOME", "USERPROFILE"].into_iter().find_map(|name| match &variables.get(name)?.raw {
        Raw::Text(text) if !text.is_empty() => Some(PathBuf::from(text)),
        Raw::Bytes(bytes) => Some(PathBuf::from(bytes)),
        _ => None,
    })
}
