//! What a spec is as a field: its default, its names and its notes.

use super::{Default, Presence, Spec, later};
use crate::Value;
use confshape_core::shape::Contents;
use std::{fmt::Display, sync::Arc};

impl Spec {
    /// Sets the value for when none is given. Text is read as the type reads it, so `"30s"` is a duration.
    pub fn default(self, value: impl Into<Value>) -> Spec {
        Spec { default: Some(Default::Value(value.into())), ..self }
    }

    /// Computes the default at each use.
    pub fn default_fn<V: Into<Value>>(self, make: impl Fn() -> V + Send + Sync + 'static) -> Spec {
        Spec { default: Some(Default::Function(Arc::new(move || make().into()))), ..self }
    }

    /// Awaits the default, if nothing gives the value. The shape then needs `check_async` or `load_async`.
    pub fn default_async<V, E, F>(self, make: impl Fn() -> F + Send + Sync + 'static) -> Spec
    where
        V: Into<Value>,
        E: Display,
        F: Future<Output = Result<V, E>> + Send + 'static,
    {
        Spec { default: Some(Default::Awaited(Arc::new(move || later(make())))), ..self }
    }

    /// Lets the value be absent, in which case its object leaves it out. It drops an earlier default.
    pub fn optional(self) -> Spec {
        Spec { presence: Presence::Optional, default: None, ..self }
    }

    /// Makes a null unset an optional value, or remove a map's key, in spite of a default or a lower source.
    pub fn nullable(self) -> Spec {
        self.with(|spec| spec.names.nullable = true)
    }

    /// Makes an empty table switch on an optional object, and an empty variable count as given.
    pub fn allow_empty(self) -> Spec {
        self.with(|spec| spec.names.allow_empty = true)
    }

    /// Gives each entry of a map its own variables, as in `APP_POOLS_MAIN_HOST`.
    pub fn env_keys(self) -> Spec {
        self.with(|spec| spec.names.env_keys = true)
    }

    /// Joins the lists of all sources, lowest first and on top of the default.
    pub fn append(self) -> Spec {
        self.with(|spec| spec.names.append = true)
    }

    /// Keeps config files from setting the field.
    pub fn no_file(self) -> Spec {
        self.with(|spec| spec.names.no_file = true)
    }

    /// Keeps the files that are found from the working folder from setting the field.
    pub fn no_project(self) -> Spec {
        self.with(|spec| spec.names.project = Some(false))
    }

    /// Allows the field again inside one that says [`no_project`](Self::no_project).
    pub fn project(self) -> Spec {
        self.with(|spec| spec.names.project = Some(true))
    }

    /// On a `bool`: when it is true, the loader reads no config file but for embedded ones.
    pub fn isolated(self) -> Spec {
        self.with(|spec| spec.names.steers = Some(Contents::ISOLATED))
    }

    /// On a list of texts: each `key=value` that its flag takes sets another field.
    pub fn config_values(self) -> Spec {
        self.with(|spec| spec.names.steers = Some(Contents::CONFIG_VALUES))
    }

    /// Makes the field's value pick the profile.
    pub fn profile(self) -> Spec {
        self.with(|spec| spec.names.steers = Some(Contents::PROFILE))
    }

    /// Never prints the value, and reads it from `NAME_FILE` and `--name-file` in place of `--name`.
    pub fn secret(self) -> Spec {
        Spec { secret: true, ..self }
    }

    /// Sets the text for help.
    pub fn doc(self, doc: impl Into<String>) -> Spec {
        self.with(|spec| spec.names.doc = Some(doc.into()))
    }

    /// Adds a short flag.
    pub fn short(self, letter: char) -> Spec {
        self.with(|spec| spec.names.short = Some(letter))
    }

    /// Names the variable, with no prefix.
    pub fn env(self, name: impl Into<String>) -> Spec {
        self.with(|spec| spec.names.env = Some(name.into()))
    }

    /// Adds a further name, in every source.
    pub fn alias(self, name: impl Into<String>) -> Spec {
        self.with(|spec| spec.names.aliases.push(name.into()))
    }

    /// Sets the unit of a duration or a size that is given as a bare number.
    pub fn unit(self, unit: impl Into<String>) -> Spec {
        self.with(|spec| spec.names.unit = Some(unit.into()))
    }

    /// Makes the field an operand.
    pub fn positional(self) -> Spec {
        self.with(|spec| spec.names.positional = true)
    }

    /// Leaves the field out of help, [`keys`](Self::keys) and [`Shape::visible`](crate::Shape::visible).
    pub fn hidden(self) -> Spec {
        self.with(|spec| spec.names.hidden = true)
    }

    /// Makes [`Shape::set`](crate::Shape::set) refuse the field and all inside it.
    pub fn read_only(self) -> Spec {
        self.with(|spec| spec.names.read_only = true)
    }

    /// Attaches a note, as `meta(key = "value")` does.
    pub fn annotate(self, key: impl Into<String>, value: impl Into<String>) -> Spec {
        self.with(|spec| spec.names.meta.push((key.into(), value.into())))
    }

    /// A note from [`annotate`](Self::annotate), or from a derived field's `meta`.
    pub fn annotation(&self, key: &str) -> Option<&str> {
        let own =
            self.names.meta.iter().rfind(|(name, _)| name == key).map(|(_, value)| value.as_str());
        own.or_else(|| {
            self.base?.extras().meta.iter().rfind(|(name, _)| *name == key).map(|(_, value)| *value)
        })
    }

    /// On the spec that is loaded: the program's name in help.
    pub fn name(self, name: impl Into<String>) -> Spec {
        self.with(|spec| spec.names.name = Some(name.into()))
    }

    /// On the spec that is loaded: gives every field a variable. `"APP"` means `"APP_"`.
    pub fn env_prefix(self, prefix: impl Into<String>) -> Spec {
        let prefix: String = prefix.into();
        let joint = if prefix.is_empty() || prefix.ends_with('_') { "" } else { "_" };
        self.with(|spec| spec.names.env_prefix = Some(prefix + joint))
    }

    /// On the spec that is loaded: puts underscores such as `"__"` between the levels of a variable's name.
    ///
    /// Every map then has [`env_keys`](Self::env_keys).
    pub fn env_separator(self, separator: impl Into<String>) -> Spec {
        self.with(|spec| spec.names.env_separator = Some(separator.into()))
    }

    /// On the spec that is loaded: adds the command `config`. It needs the feature `edit`, and one of `toml`, `json` and `yaml`.
    #[cfg(feature = "edit")]
    pub fn config_command(self) -> Spec {
        self.with(|spec| spec.names.config_command = true)
    }

    /// On the spec that is loaded: names the variable that picks the profile for the loader's files.
    pub fn profile_env(self, name: impl Into<String>) -> Spec {
        self.with(|spec| spec.names.profile_env = Some(name.into()))
    }
}
