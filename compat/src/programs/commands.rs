//! Commands and operands.

use super::Setting;
use crate::generate::Kind::*;
use confshape::Schema;
use std::{ffi::OsString, path::PathBuf};

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_ENV")]
pub struct Commands {
    #[schema(config_file)]
    config: Option<PathBuf>,
    #[schema(short, count)]
    verbose: u8,
    #[schema(short)]
    name: Option<String>,
    #[schema(subcommand)]
    command: Option<Command>,
}

#[derive(Schema, Debug)]
enum Command {
    Status,
    #[schema(alias = "ci", at_most_one(all, only), after_help = "More.")]
    Commit {
        #[schema(short, default = "wip")]
        message: String,
        #[schema(short)]
        all: bool,
        only: bool,
    },
    #[schema(rename = "run", options_first, hidden)]
    Execute {
        #[schema(short)]
        name: Option<String>,
        #[schema(positional)]
        words: Vec<String>,
    },
    Push(Push),
    Remote(Remote),
    #[schema(external)]
    Other(Vec<OsString>),
}

#[derive(Schema, Debug)]
struct Push {
    #[schema(short)]
    force: bool,
    #[schema(positional, default = "origin")]
    to: String,
}

#[derive(Schema, Debug)]
enum Remote {
    Add {
        #[schema(positional)]
        url: Option<String>,
    },
    ListAll,
}

#[rustfmt::skip]
pub const COMMANDS: &[Setting] = &[
    ("name", Text), ("verbose", Integer), ("commit.message", Text), ("commit.all", Bool),
    ("push.to", Text), ("push.force", Bool), ("run.words", List(&Text)), ("remote.add.url", Text),
];

#[rustfmt::skip]
pub const COMMAND_PHRASES: &[&str] = &[
    "status", "commit", "commit", "ci -am fix", "commit --only -v", "run", "run -n x a -v", "push",
    "push", "push -f up", "remote add", "remote add u", "remote list-all", "lint --fix", "-v", "-vv",
    "-n x", "--", "x",
];

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_ENV", unknown_env = "ignore")]
pub struct Operands {
    #[schema(config_file)]
    config: Option<PathBuf>,
    #[schema(short)]
    dry_run: bool,
    #[schema(short)]
    name: Option<String>,
    #[schema(positional)]
    sources: Vec<PathBuf>,
    #[schema(positional)]
    destination: String,
    #[schema(unknown)]
    options: Vec<String>,
    #[schema(trailing)]
    after: Vec<OsString>,
}

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_ENV", getopt, options_first)]
#[schema(unknown_args = "ignore", unknown_keys = "ignore")]
pub struct Getopt {
    #[schema(config_file)]
    config: Option<PathBuf>,
    #[schema(short)]
    dry_run: bool,
    #[schema(short)]
    name: Option<String>,
    #[schema(positional)]
    destination: Option<String>,
}

pub const OPERANDS: &[Setting] =
    &[("dry_run", Bool), ("name", Text), ("sources", List(&Path)), ("destination", Text)];

#[rustfmt::skip]
pub const OPERAND_PHRASES: &[&str] = &[
    "a", "a", "a b", "a b c", "- x", "-d a", "--dry-run false", "-n=x a", "-n -d a", "-dnx a",
    "--fast a", "-dzq a", "a -- -x", "a -- -- y", "-5 a", "--what=1 a", "--",
];
