//! The machine as one load sees it: its variables and its files.

use crate::Encoding;
use confshape_core::{
    issue::Problem,
    layer::{Raw, Trust},
    resolve::Files,
    shape::{Program, Type},
};
use confshape_env::{
    Variables,
    disk::{Disk, ReadError, Thing, Unreadable},
};
use std::{
    ffi::OsString,
    path::{Path, PathBuf},
};

#[derive(Default)]
pub struct System {
    /// The first word of the process's argv.
    pub invoked_as: Option<OsString>,
    pub variables: Variables,
    /// Whether the process's variables count, and with them the folders that all programs share.
    pub reads_process: bool,
    /// The variables of the .env files, highest first. They stand behind the others for `${…}` and the profile.
    pub dotenv: Vec<DotenvFile>,
    pub disk: Disk,
    pub encoding: Encoding,
    /// Set if a secret may name its file.
    pub read_secret: Option<fn(&System, &Path, &Type<'_>) -> Raw>,
}

pub struct DotenvFile {
    pub variables: Variables,
    pub name: String,
    pub trust: Trust,
}

impl System {
    /// Where a path that was named leads. `None` if it starts with `~` and there is no home folder.
    pub fn locate(&self, path: &Path) -> Option<PathBuf> {
        let literal = self.disk.locate(path);
        match path.strip_prefix("~") {
            // A folder may really have that name.
            Ok(rest) if !literal.exists() => Some(self.disk.locate(&self.home()?.join(rest))),
            _ => Some(literal),
        }
    }

    /// Whose file is at a path that the program gives. One that it only tries may be there by chance.
    pub fn trust_in(&self, path: &Path, required: bool) -> Trust {
        let is_home = || path.starts_with("~") && !self.disk.locate(path).exists();
        if required || path.is_absolute() || is_home() { Trust::Full } else { Trust::Project }
    }

    /// The program's name: its own, the one that it was run by, or the one that it was built as.
    pub fn name<'n>(&'n self, program: &Program<'n>) -> &'n str {
        program.name.or_else(|| file_stem(self.invoked_as.as_ref()?)).unwrap_or(program.built_as)
    }

    /// The file that `--NAME-file` or `NAME_FILE` names. It is no layer, since only one that wins is read.
    pub fn secret_file(&self, path: &Path, ty: &Type<'_>) -> Raw {
        match self.locate(path) {
            Some(path) => self.disk.value(&path, ty, Thing::SecretFile),
            None => Raw::broken(Unreadable(Thing::SecretFile, ReadError::NoHome)),
        }
    }
}

impl Files for System {
    fn read_secret(&self, path: &Path, ty: &Type<'_>) -> Raw {
        self.read_secret.map_or_else(|| Raw::broken(Problem::Unbuilt), |read| read(self, path, ty))
    }

    fn home(&self) -> Option<PathBuf> {
        let profile = || self.variables.path("USERPROFILE");
        match self.variables.path("HOME") {
            // A Unix shell on Windows sets it to the likes of /c/Users/me, which only that shell can open.
            Some(home) if cfg!(windows) && !home.is_absolute() => profile().or(Some(home)),
            home => home.or_else(profile),
        }
    }
}

fn file_stem(program: &OsString) -> Option<&str> {
    let file = Path::new(program).file_name()?.to_str()?;
    match file.rsplit_once('.') {
        Some((stem, extension)) if extension.eq_ignore_ascii_case("exe") => Some(stem),
        _ => Some(file),
    }
}
