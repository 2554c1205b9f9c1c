//! A program with everything that completions must get right.

use confshape::{Schema, Secret};
use std::{collections::BTreeMap, path::PathBuf};

#[derive(Schema, Debug)]
#[schema(name = "tool", introspect, response_files)]
pub struct Tool {
    /// Say more: $(touch hacked) `touch hacked` it's.
    ///
    /// Details are left out.
    #[schema(short, count)]
    verbose: u8,
    #[schema(short, alias = "note", hidden_alias = "memo")]
    message: Option<String>,
    #[schema(short, complete = images)]
    image: Option<String>,
    #[schema(short)]
    out: Option<PathBuf>,
    #[schema(complete = "dir")]
    dir: Option<String>,
    #[schema(complete = "host")]
    server: Option<String>,
    #[schema(complete = "none")]
    new: Option<PathBuf>,
    #[schema(implicit = "fast")]
    speed: Option<Speed>,
    #[schema(delimiter = ',')]
    speeds: Vec<Speed>,
    #[schema(arity = 2)]
    pair: Vec<(Speed, PathBuf)>,
    #[schema(arity = 1.., terminator = ";", allow_hyphen_values, complete = "command")]
    exec: Vec<String>,
    limit: BTreeMap<String, Speed>,
    #[schema(hidden)]
    internal: Option<Speed>,
    token: Option<Secret<String>>,
    #[schema(subcommand)]
    command: Option<Command>,
}

#[derive(Schema, Debug)]
enum Speed {
    /// As fast as it goes.
    Fast,
    Slow,
    #[schema(hidden)]
    Frozen,
}

#[derive(Schema, Debug)]
enum Command {
    /// Send it.
    #[schema(alias = "upload", hidden_alias = "shove")]
    Push {
        force: bool,
        #[schema(positional, one_of = ["origin", "backup"])]
        remote: String,
        #[schema(positional)]
        files: Vec<PathBuf>,
    },
    Run {
        #[schema(positional, remainder, complete = "command")]
        line: Vec<String>,
    },
    #[schema(hidden)]
    Purge { all: bool },
}

fn images(_: &str) -> Vec<String> {
    let images = [
        "app:public",
        "key=value",
        "two words",
        "it's \"so\"",
        "x$(touch hacked)`touch hacked`;*!\\",
        "é漢字",
        "line\nbreak",
        "lit\u{1b}[0m",
    ];
    images.map(str::to_owned).to_vec()
}
