//! The loader's method for editing a config file.

use crate::{Edit, Edited, Error, Loader, load::edit};

/// This needs the feature `edit`, and one of `toml`, `json` and `yaml`.
impl<T, S> Loader<T, S> {
    /// Changes a config file as `config set` and `config unset` do. The loader's sources say where the file is, and
    /// what the result is checked with. Async hooks and async providers are not called.
    ///
    /// # Errors
    /// If a key is unknown or not for this file, if the changes would give a load a new problem, or if the file cannot
    /// be read or written. The file is then as it was.
    pub fn edit(self, edit: Edit) -> Result<Edited, Error> {
        edit::by_call(self.load, &edit)
    }
}
