//! A tool with commands, in the manner of git.

use confshape::Schema;
use std::{ffi::OsString, path::PathBuf};

/// Tracks the history of files.
#[derive(Schema, Debug)]
#[schema(
    version,
    env_prefix = "VCS_",
    introspect,
    after_help = "Any other command NAME runs the program vcs-NAME."
)]
struct Cli {
    /// Say more; repeat for even more.
    #[schema(short, count)]
    verbose: u8,
    /// When to use colour.
    #[schema(default = "auto", implicit = "always", value_name = "WHEN")]
    color: When,
    #[schema(subcommand)]
    command: Command,
}

#[derive(Schema, Debug)]
enum When {
    Auto,
    Always,
    Never,
}

#[derive(Schema, Debug)]
#[expect(dead_code, reason = "the example only prints what it read")]
enum Command {
    /// Record the changes.
    #[schema(alias = "ci")]
    Commit {
        /// What the changes are for.
        #[schema(short)]
        message: String,
        /// Include every changed file.
        #[schema(short)]
        all: bool,
    },
    /// Move files.
    Mv {
        /// The files to move.
        #[schema(positional, len = 1.., no_env)]
        sources: Vec<PathBuf>,
        /// Where they go.
        #[schema(positional, no_env)]
        destination: PathBuf,
    },
    Push(Push),
    /// Manage other repositories.
    Remote(Remote),
    #[schema(hidden)]
    Gc,
    #[schema(external)]
    Other(Vec<OsString>),
}

/// Send commits to another repository.
#[derive(Schema, Debug)]
#[expect(dead_code, reason = "the example only prints what it read")]
struct Push {
    /// Overwrite what is there.
    #[schema(short)]
    force: bool,
    /// The repository.
    #[schema(positional, default = "origin")]
    remote: String,
}

#[derive(Schema, Debug)]
#[expect(dead_code, reason = "the example only prints what it read")]
enum Remote {
    /// Add a repository.
    Add {
        #[schema(positional, no_env)]
        name: String,
        #[schema(positional, no_env)]
        url: String,
    },
    /// List the repositories.
    List,
}

fn main() {
    let Cli { verbose, color, command } = Cli::from_args_and_env();
    println!("verbose {verbose}, color {color:?}: {command:?}");
}
