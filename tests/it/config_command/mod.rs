//! `config_command`, and the same editing as a call.

mod calls;
mod checks;
mod layers;
mod migrating;
#[cfg(unix)]
mod processes;
mod properties;
mod reading;
mod writing;

use confshape::{Loader, Schema, Secret};
use confshape_tests::{Loadable, folder, loader};
use expect_test::Expect;
use std::{collections::BTreeMap, fs, path::PathBuf, time::Duration};

#[derive(Schema, Debug)]
#[schema(name = "tool", env_prefix = "APP", config_command)]
#[schema(discover = "tool", discover_project = "tool", at_most_one(quiet, verbose))]
struct Tool {
    /// How many at once
    #[schema(default = 4, range = 1..=64)]
    jobs: u8,
    quiet: bool,
    verbose: bool,
    #[schema(alias = "direct")]
    no_proxy: Vec<String>,
    #[schema(default = "auto")]
    color: Color,
    offset: Option<f64>,
    timeout: Option<Duration>,
    alias: BTreeMap<String, String>,
    token: Option<Secret<String>>,
    tls: Option<Tls>,
    #[schema(default = "memory")]
    store: Store,
    servers: Vec<Server>,
    remotes: BTreeMap<String, Server>,
    #[schema(subcommand)]
    command: Command,
}

#[derive(Schema, Debug)]
enum Color {
    Auto,
    Always,
}

#[derive(Schema, Debug)]
struct Tls {
    cert: PathBuf,
    key: PathBuf,
}

#[derive(Schema, Debug)]
enum Store {
    Memory,
    Disk { path: Option<String> },
}

#[derive(Schema, Debug, Clone, PartialEq)]
struct Server {
    host: String,
    #[schema(default = 22)]
    port: u16,
}

#[derive(Schema, Debug)]
enum Command {
    Serve {
        #[schema(default = 80)]
        port: u16,
    },
    Push {
        #[schema(positional)]
        target: String,
        retries: u8,
    },
}

const USER: &str = ".config/tool/config.toml";

/// A home folder, with the working folder `work` in it.
struct Home(tempfile::TempDir);

impl Home {
    fn with(files: &[(&str, &str)]) -> Home {
        let home = Home(folder(files));
        fs::create_dir_all(home.path("work")).unwrap();
        home
    }

    fn path(&self, name: &str) -> PathBuf {
        // On Windows, a path without its links would be in a form that nobody types.
        if cfg!(windows) {
            self.0.path().join(name)
        } else {
            self.0.path().canonicalize().unwrap().join(name)
        }
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn loader<T: Schema>(&self, line: &str) -> Loader<T> {
        loader(line).env([("HOME", self.path(""))]).dir(self.path("work"))
    }

    fn shown(&self, text: &str) -> String {
        confshape_tests::rooted(text, &self.path(""), "~/")
    }

    /// What each line prints. `cat NAME` shows a file.
    fn check<T: Loadable>(&self, lines: &[&str], expected: Expect) {
        let run = |line: &&str| match line.strip_prefix("cat ") {
            Some(name) => format!("$ {line}\n{}", self.read(name)),
            None => format!("$ {line}\n{}", printed(self.loader::<T>(line))),
        };
        expected.assert_eq(&self.shown(&lines.iter().map(run).collect::<String>()));
    }
}

fn printed<T: Loadable>(loader: Loader<T>) -> String {
    let error = match loader.load() {
        Ok(value) => return format!("{value:?}\n"),
        Err(error) => error,
    };
    let warnings = error.warnings().iter().map(|warning| format!("warning: {warning}\n"));
    let text = match error.issues() {
        [] => warnings.collect::<String>() + &error.to_string(),
        _ => error.to_string(),
    };
    text.lines().map(|line| format!("{line}\n")).collect()
}
