//! The loader's methods for config files.

use crate::{
    Format, Loader,
    load::{
        Tier,
        sources::{
            files::{self, Candidate, State, discover, expand, include, named, profiles},
            text::Wanted,
        },
    },
};
use confshape_core::layer::Trust;
use std::{borrow::Cow, path::PathBuf};

/// These need one of the features `toml`, `json` and `yaml`.
impl<T, S> Loader<T, S> {
    /// Adds a config file, which must exist. Its extension picks the format.
    ///
    /// If the path has no known extension and no file is there, each extension is tried. A leading `~` is the home folder.
    pub fn file(self, path: impl Into<PathBuf>) -> Self {
        self.with_file(path.into(), true, None)
    }

    /// As [`file`](Self::file), if the file exists.
    pub fn optional_file(self, path: impl Into<PathBuf>) -> Self {
        self.with_file(path.into(), false, None)
    }

    /// Adds a config file in this format, whatever its extension. It must exist.
    pub fn file_as(self, path: impl Into<PathBuf>, format: Format) -> Self {
        self.with_file(path.into(), true, Some(format))
    }

    /// Adds the text of a config file, as from `include_str!`. Messages call it `name`.
    ///
    /// Before the first file or data it holds defaults, and ranks below every other source. After one, it ranks as a file.
    pub fn text(
        mut self,
        name: impl Into<String>,
        text: impl Into<Cow<'static, str>>,
        format: Format,
    ) -> Self {
        let wanted = Wanted::new(name.into(), true, Trust::Full);
        let stack = &mut self.load.intake.stack;
        let tier = if stack.has_added() { stack.open(Tier::File) } else { Tier::Embedded };
        let state = State::Embedded(text.into());
        let file = Candidate { format: Some(format), state, ..Candidate::new(wanted, tier) };
        files::of(&mut self.load).find_also(tier, |finder| finder.found.push(file));
        self
    }

    /// Sets the format of config files whose extension names none.
    pub fn format(mut self, format: Format) -> Self {
        files::of(&mut self.load).format = Some(format);
        self
    }

    /// Reads `config.EXT` and `config.d/*.EXT` in the folders of this name among the system's and the user's.
    ///
    /// The loader's variables say where those are. `/etc` counts only with [`process_env`](Self::process_env).
    pub fn discover(mut self, name: impl Into<String>) -> Self {
        discover::usual_folders(&mut self.load, Some(name.into()));
        self
    }

    /// Reads the nearest `name.EXT` or `.name.EXT`, from the folder of [`dir`](Self::dir) up.
    pub fn discover_project(mut self, name: impl Into<String>) -> Self {
        discover::project(&mut self.load, Some(name.into()));
        self
    }

    /// Adds the file of the profile, if it exists. `{profile}` in the path stands for the profile's name.
    ///
    /// It takes the place of the type's own, and ranks among the added files by the order of the calls.
    pub fn profile_file(mut self, path: impl Into<String>) -> Self {
        profiles::use_file(&mut self.load, path.into());
        self
    }

    /// Reads each config file as a table for each profile, of which `default`, the chosen one and `global` count.
    pub fn profile_tables(mut self) -> Self {
        profiles::use_tables(&mut self.load);
        self
    }

    /// Expands `${NAME}` and the other forms of a .env file in the values of config files.
    pub fn expand_files(mut self) -> Self {
        expand::switch_on(&mut self.load);
        self
    }

    /// Lets a config file name others under this key, in place of the type's `include`.
    pub fn include(mut self, key: impl Into<String>) -> Self {
        include::switch_on(&mut self.load, Some(key.into()));
        self
    }

    fn with_file(mut self, path: PathBuf, required: bool, format: Option<Format>) -> Self {
        let tier = self.load.intake.stack.open(Tier::File);
        let file =
            Candidate { format, ..Candidate::new(Wanted::new(path, required, Trust::Full), tier) };
        files::of(&mut self.load).find(tier, |finder| named::by_program(finder, file));
        self
    }
}
