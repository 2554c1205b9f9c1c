//! One input, and what came of it.

use crate::{generate::Kind, programs::Program};
use confshape::Encoding;
use serde::{Deserialize, Serialize};
use std::{ffi::OsString, fmt, path::Path};

/// Stands for the working folder, in variables and in outcomes.
pub const FOLDER: &str = "<folder>";

pub struct Case {
    pub target: Target,
    pub args: Vec<OsString>,
    pub variables: Vec<(String, OsString)>,
    /// The content of the working folder.
    pub files: Vec<(String, Vec<u8>)>,
    /// Symlinks in the working folder, and where they point.
    pub links: Vec<(String, String)>,
    pub calls: Vec<Call>,
    /// The values that went into all of the above.
    pub given: Vec<Given>,
}

/// What reads the input.
#[derive(Clone, Copy)]
pub enum Target {
    Loader(&'static Program),
    /// The same type as a run-time shape.
    Dynamic(&'static Program),
    /// A process of its own, with real arguments, variables and a working folder.
    Process(&'static Program),
    Tokens(Option<&'static Program>),
    /// Each bit turns on one method of the table.
    Table(u16),
    DotenvText,
}

/// A method of the loader.
#[derive(Debug)]
pub enum Call {
    Dotenv(String),
    Profile(&'static str),
    ProfileDotenv(&'static str, String),
    ValuesDir(String),
    File(String),
    OptionalFile(String),
    /// JSON text, given as serde data.
    Data(String),
    Encoding(Encoding),
    BoolWords,
}

/// One value of one setting in one source.
#[derive(Debug)]
#[allow(dead_code, reason = "they are there for the corrections to test")]
pub struct Given {
    pub source: Source,
    pub path: &'static str,
    pub kind: Kind,
    /// The flag, variable, mounted file or key, as written.
    pub name: String,
    /// The value as written, with the source's quotes and tags.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    Args,
    Variable,
    SecretFile,
    Mount,
    Dotenv,
    Profile,
    Toml,
    Json,
    Yaml,
    Data,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    /// The value's `Debug`, with secrets exposed.
    Loaded(String),
    Refused(String),
    Panicked,
}

impl Case {
    pub fn new(target: Target) -> Self {
        Case {
            target,
            args: Vec::new(),
            variables: Vec::new(),
            files: Vec::new(),
            links: Vec::new(),
            calls: Vec::new(),
            given: Vec::new(),
        }
    }

    pub fn variables_in(&self, folder: &Path) -> Vec<(String, OsString)> {
        let placed = |value: &OsString| {
            Some(value.to_str()?.replace(FOLDER, &folder.to_string_lossy()).into())
        };
        let variables = self.variables.iter();
        variables
            .map(|(name, value)| (name.clone(), placed(value).unwrap_or(value.clone())))
            .collect()
    }
}

impl Target {
    pub fn program(self) -> Option<&'static Program> {
        match self {
            Target::Loader(program) | Target::Dynamic(program) | Target::Process(program) => {
                Some(program)
            }
            Target::Tokens(program) => program,
            Target::Table(_) | Target::DotenvText => None,
        }
    }

    pub fn name(self) -> String {
        match self {
            Target::Loader(program) => program.name.to_owned(),
            Target::Dynamic(program) => format!("{}, as a Spec", program.name),
            Target::Process(_) => "a process".to_owned(),
            Target::Tokens(_) => "tokens".to_owned(),
            Target::Table(_) => "args::Table".to_owned(),
            Target::DotenvText => "dotenv::parse".to_owned(),
        }
    }
}

impl Outcome {
    pub fn to_line(&self) -> String {
        serde_json::to_string(self).expect("an outcome is plain data")
    }

    pub fn from_line(line: &str) -> Option<Self> {
        serde_json::from_str(line).ok()
    }
}

impl fmt::Display for Case {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}", self.target.name())?;
        if !self.args.is_empty() {
            writeln!(out, "  args {:?}", self.args)?;
        }
        for (name, value) in &self.variables {
            writeln!(out, "  {name}={value:?}")?;
        }
        for (name, bytes) in &self.files {
            match str::from_utf8(bytes) {
                Ok(text) => writeln!(out, "  {name} holds {text:?}")?,
                Err(_) => writeln!(out, "  {name} holds b\"{}\"", bytes.escape_ascii())?,
            }
        }
        self.calls.iter().try_for_each(|call| writeln!(out, "  {call:?}"))
    }
}
