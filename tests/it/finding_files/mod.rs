//! Config files that are found, picked by a profile, expanded, or named in part.

mod discovery;
mod doubts;
mod expansion;
mod naming;
mod profiles;

use confshape::{Loader, Schema};
use confshape_tests::{Loadable, as_on_unix, folder, outcome, rooted};
use std::path::{Path, PathBuf};

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_")]
struct Plain {
    a: Option<String>,
    b: Option<String>,
}

/// A temporary folder, which messages show as `ROOT`.
pub struct Root {
    pub path: PathBuf,
    _folder: tempfile::TempDir,
}

impl Root {
    pub fn with(files: &[(&str, &str)]) -> Root {
        let folder = folder(files);
        // On Windows, a path without its links would be one that takes no slashes.
        let path = if cfg!(windows) {
            folder.path().into()
        } else {
            folder.path().canonicalize().unwrap()
        };
        Root { path, _folder: folder }
    }

    /// A loader in this folder, for a line in which `ROOT` stands for it.
    pub fn loader<T: Schema>(&self, line: &str) -> Loader<T> {
        confshape_tests::loader(&line.replace("ROOT", self.text())).dir(&self.path)
    }

    pub fn outcome<T: Loadable>(&self, loader: Loader<T>) -> String {
        self.shown(&outcome(loader))
    }

    pub fn load<T: Loadable>(&self, lines: &[&str]) -> String {
        let load = |line: &&str| format!("$ {line}\n{}", self.outcome(self.loader::<T>(line)));
        lines.iter().map(load).collect()
    }

    pub fn shown(&self, text: &str) -> String {
        as_on_unix(&rooted(text, &self.path, "ROOT"))
    }

    pub fn join(&self, path: impl AsRef<Path>) -> PathBuf {
        self.path.join(path)
    }

    pub fn text(&self) -> &str {
        self.path.to_str().unwrap()
    }
}
