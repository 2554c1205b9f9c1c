//! Where a value came from.

use crate::text::echo;
use std::{fmt, path::Path};

/// Where a value came from: a flag, a variable, a place in a file, or a default.
///
/// It displays as `--port`, `APP_PORT in .env:3`, `app.toml:4:8`, `db.password in vault` or `default`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    pub(crate) source: Source,
    pub(crate) name: String,
    pub(crate) file: String,
    pub(crate) line: u32,
    pub(crate) column: u32,
}

/// The kinds of places that values come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Source {
    /// A flag or an operand.
    Args,
    /// An environment variable.
    Env,
    /// A file in a mounted folder.
    ValuesDir,
    /// A line of a .env file.
    Dotenv,
    /// A key of a config file.
    File,
    /// Data from a serde `Deserializer`.
    Data,
    /// The setting's default.
    Default,
    /// A source of the program's own.
    Provider,
}

/// The origin of every default.
pub const DEFAULT: Origin = Origin {
    source: Source::Default,
    name: String::new(),
    file: String::new(),
    line: 0,
    column: 0,
};

impl Origin {
    /// The kind of place.
    pub fn source(&self) -> Source {
        self.source
    }

    /// The flag or variable as it was written, the name given to data, or a provider's key.
    pub fn name(&self) -> Option<&str> {
        let name = if self.source == Source::Data { &self.file } else { &self.name };
        (!name.is_empty() && self.source != Source::ValuesDir).then_some(name)
    }

    /// The name of the provider that gave the value.
    pub fn provider(&self) -> Option<&str> {
        (self.source == Source::Provider).then_some(&self.file)
    }

    /// The file, as it was named.
    pub fn file(&self) -> Option<&Path> {
        match self.source {
            Source::Dotenv | Source::File => Some(Path::new(&self.file)),
            Source::Args if !self.file.is_empty() => Some(Path::new(&self.file)),
            Source::ValuesDir if self.name.is_empty() => Some(Path::new(&self.file)),
            Source::ValuesDir => Some(Path::new(&self.name)),
            _ => None,
        }
    }

    /// The line in the file, from 1.
    pub fn line(&self) -> Option<u32> {
        (self.line > 0).then_some(self.line)
    }

    /// The column in a config file, in characters from 1.
    pub fn column(&self) -> Option<u32> {
        (self.column > 0).then_some(self.column)
    }
}

impl Source {
    /// A stable lower-case name, such as `"values_dir"`.
    pub fn as_str(self) -> &'static str {
        match self {
            Source::Args => "args",
            Source::Env => "env",
            Source::ValuesDir => "values_dir",
            Source::Dotenv => "dotenv",
            Source::File => "file",
            Source::Data => "data",
            Source::Default => "default",
            Source::Provider => "provider",
        }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, file) = (echo::whole(&self.name), echo::whole(&self.file));
        match self.source {
            Source::Default => out.write_str("default"),
            Source::Args if self.name.is_empty() && self.file.is_empty() => {
                out.write_str("the command line")
            }
            Source::Env if self.name.is_empty() => out.write_str("the environment"),
            _ if self.name.is_empty() => write!(out, "{file}"),
            Source::Dotenv | Source::Args | Source::Provider if !self.file.is_empty() => {
                write!(out, "{name} in {file}")
            }
            _ => write!(out, "{name}"),
        }?;
        for number in [self.line as usize, self.column as usize] {
            if number > 0 {
                write!(out, ":{number}")?;
            }
        }
        Ok(())
    }
}
