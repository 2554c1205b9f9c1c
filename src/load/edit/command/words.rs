//! The command line of `config`. It is derived, so that it has help and completions as any command has.

use crate::{
    Secret,
    load::{Intake, Tier, edit::target::Which},
};
use confshape_core::{
    issue::Findings,
    resolve::{Host, Resolver},
    shape::{Choice, Command, ConfigCommand},
    typed::{Readable, Shaped},
};
use std::path::PathBuf;

/// Show and change the settings
#[derive(crate::Schema)]
#[schema(crate = crate, help_if_empty)]
pub enum Words {
    /// Show every setting, with its value and where that comes from
    List,
    /// Print the value in force
    #[schema(no_file)]
    Get {
        /// A dotted key, as `config list` shows it
        #[schema(positional, no_env)]
        key: String,
    },
    /// Write a value into the config file
    #[schema(no_file)]
    Set {
        /// A dotted key, as `config list` shows it
        #[schema(positional, no_env)]
        key: String,
        /// As a variable would give it. Leave it out for a secret, which is read from standard input
        #[schema(positional, allow_empty, no_env)]
        value: Option<Secret<String>>,
        // The parser would take any further word for a part of a secret, and say so.
        #[schema(positional, hidden, no_env)]
        surplus: Vec<Secret<String>>,
        #[schema(flatten)]
        file: File,
    },
    /// Remove a key from the config file
    #[schema(no_file)]
    Unset {
        /// A dotted key, also one that no setting has
        #[schema(positional, no_env)]
        key: String,
        #[schema(flatten)]
        file: File,
    },
    /// Print the path of the config file
    #[schema(no_file)]
    Path {
        #[schema(flatten)]
        file: File,
    },
    /// Open the config file in $VISUAL or $EDITOR, and check it afterwards
    #[schema(no_file)]
    Edit {
        #[schema(flatten)]
        file: File,
    },
    /// Rewrite the keys that have moved, and drop those that have been removed
    #[schema(no_file)]
    Migrate {
        /// Only show what would change
        #[schema(no_env)]
        dry_run: bool,
        #[schema(flatten)]
        file: File,
    },
}

#[derive(crate::Schema)]
#[schema(crate = crate, at_most_one(project, file))]
pub struct File {
    /// Use the project's file in place of your own
    #[schema(no_env)]
    project: bool,
    /// Use this file in place of your own
    #[schema(value_name = "PATH", no_env)]
    file: Option<PathBuf>,
}

pub fn command() -> Command<'static> {
    Command { choice: Choice::named(ConfigCommand::NAME), record: Words::record() }
}

impl Words {
    /// What argv has said after `config`.
    pub fn of(intake: &Intake) -> Result<Words, Findings> {
        let layers = Vec::from_iter(intake.stack.first(Tier::Args).map(|args| {
            args.with_root(args.root.slot(ConfigCommand::POSITION).cloned().unwrap_or_default())
        }));
        let host = Host { reads_args: true, ..Host::DETACHED };
        let mut resolver = Resolver::new(&layers, &host);
        let value = resolver.program(Words::PROGRAM);
        Readable::take(value)
            .filter(|_| resolver.findings.issues.is_empty())
            .ok_or(resolver.findings)
    }
}

impl File {
    pub fn which(self) -> Which {
        match self.file {
            Some(path) => Which::Path(path),
            None if self.project => Which::Project,
            None => Which::User,
        }
    }
}
