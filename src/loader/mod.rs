//! Choosing the sources of a load.

mod check;
#[cfg(all(feature = "edit", feature = "__files"))]
mod edit;
#[cfg(feature = "__files")]
mod files;
mod providers;

pub use check::{CheckMode, Checked};

use crate::{
    BlockingSchema, Encoding, Error, Issue, Report, Schema,
    load::{
        self, Load,
        sources::{
            Declarations,
            args::Args,
            dotenv::{self, Dotenv},
            mounts::Mounts,
            profile_flag,
            variables::Environment,
        },
    },
};
use confshape_core::{Boxed, shape::TruthWords, typed::Readable};
use confshape_env::Variable;
use std::{
    any::Any,
    ffi::OsString,
    fmt::{self, Display},
    marker::PhantomData,
    path::PathBuf,
    sync::Arc,
};

/// Loads a `T` from the sources that it is given, and from no others.
///
/// Highest first, the kinds of sources are: arguments, variables, mounted folders, .env files, config files
/// and data, discovered files, the profile's defaults, embedded defaults, and the fields' defaults. Among
/// sources of one kind, the one that was added later wins. [`rank`](Self::rank) moves a kind, and
/// [`provider`](Self::provider) adds a source of the program's own.
///
/// ```
/// use confshape::Schema;
///
/// #[derive(Schema)]
/// #[schema(env_prefix = "APP_")]
/// struct Config {
///     host: String,
///     port: u16,
/// }
///
/// let config = Config::loader().args(["--port", "1"]).env([("APP_PORT", "2"), ("APP_HOST", "db")]).load()?;
/// assert_eq!((config.host.as_str(), config.port), ("db", 1));
/// # Ok::<(), confshape::Error>(())
/// ```
///
/// The second parameter is `()` for a derived type, and the shape for one built at run time.
#[must_use]
pub struct Loader<T, S = ()> {
    pub(crate) load: Boxed<Load>,
    #[cfg_attr(not(feature = "dynamic"), expect(dead_code))]
    pub(crate) shape: S,
    pub(crate) target: PhantomData<fn() -> T>,
}

impl<T, S> Loader<T, S> {
    /// Adds command-line words, without the program's name.
    pub fn args(mut self, words: impl IntoIterator<Item = impl Into<OsString>>) -> Self {
        self.load
            .source::<Args>()
            .words
            .get_or_insert_default()
            .extend(words.into_iter().map(Into::into));
        self
    }

    /// Adds the process's arguments.
    pub fn process_args(mut self) -> Self {
        let mut words = std::env::args_os();
        self.load.intake.system.invoked_as = words.next();
        self.args(words)
    }

    /// Adds variables. They win over those of the process.
    pub fn env(
        mut self,
        pairs: impl IntoIterator<Item = (impl Into<OsString>, impl Into<OsString>)>,
    ) -> Self {
        for (name, value) in pairs {
            self.load.intake.system.variables.set(Variable::from_os(name.into(), value.into()));
        }
        self.load.source::<Environment>();
        self
    }

    /// Adds the process's variables.
    pub fn process_env(mut self) -> Self {
        self.load.intake.system.variables.fall_back_on_process();
        self.load.intake.system.reads_process = true;
        self.load.source::<Environment>();
        self
    }

    /// Sets the folder that relative paths start at. `""` is the working folder.
    ///
    /// Only with this does the loader look for the type's own `.env`, default config file, profile file and project file.
    pub fn dir(mut self, path: impl Into<PathBuf>) -> Self {
        self.load.intake.system.disk.dir = Some(path.into());
        self
    }

    /// Adds a .env file, which must exist. It takes the place of the type's own.
    pub fn dotenv(mut self, path: impl Into<PathBuf>) -> Self {
        dotenv::switch_on(&mut self.load).paths.push(path.into());
        self
    }

    /// Sets the profile, in place of the `profile_env` variable.
    pub fn profile(mut self, name: impl Into<String>) -> Self {
        self.load.intake.profiles.name = Some(name.into());
        dotenv::switch_on(&mut self.load);
        self
    }

    /// Names the variable that picks the profile, in place of the type's `profile_env`.
    pub fn profile_env(mut self, name: impl Into<String>) -> Self {
        self.load.intake.profiles.variable = Some(name.into());
        profile_flag::watch_for(&mut self.load);
        self
    }

    /// Sets the profile for when the `profile_env` variable is not set.
    pub fn default_profile(mut self, name: impl Into<String>) -> Self {
        self.load.intake.profiles.fallback = Some(name.into());
        self
    }

    /// Names a profile's defaults, in place of `.env.<profile>.defaults`. The file must exist if the profile is chosen.
    pub fn profile_dotenv(mut self, profile: impl Into<String>, path: impl Into<PathBuf>) -> Self {
        dotenv::switch_on(&mut self.load).profile_paths.push((profile.into(), path.into()));
        self
    }

    /// Replaces the parser of .env files. It gets a file's text, and gives finished names and values.
    ///
    /// The text of its error is shown, so it should not repeat the file.
    pub fn dotenv_parser<E: Display>(
        mut self,
        parse: impl Fn(&str) -> Result<Vec<(String, String)>, E> + Send + 'static,
    ) -> Self {
        self.load.source::<Dotenv>().parser =
            Some(Box::new(move |text| parse(text).map_err(|error| error.to_string())));
        self
    }

    /// Sets the encoding of .env and config files that have no byte-order mark.
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.load.intake.system.encoding = encoding;
        self
    }

    /// Adds a folder that holds one file for each setting, named as its variable or its key. It must exist.
    pub fn values_dir(self, path: impl Into<PathBuf>) -> Self {
        self.with_values_dir(path.into(), true)
    }

    /// As [`values_dir`](Self::values_dir), if the folder exists.
    pub fn optional_values_dir(self, path: impl Into<PathBuf>) -> Self {
        self.with_values_dir(path.into(), false)
    }

    /// Adds data, which ranks as a config file does. Messages call it `name`.
    ///
    /// The format must describe itself, as JSON and `serde_json::Value` do. One value is read, and
    /// text after it is the caller's to refuse, as with `serde_json::Deserializer::end`.
    #[cfg(feature = "serde")]
    pub fn data<'de>(
        mut self,
        name: impl Into<String>,
        deserializer: impl serde::Deserializer<'de>,
    ) -> Self {
        let tree = confshape_file::data::tree(deserializer).map_err(Into::into);
        let tier = self.load.intake.stack.open(load::Tier::Data);
        self.load.source::<load::sources::data::Data>().trees.push((tier, name.into(), tree));
        self
    }

    /// Replaces the words that read as true and as false. Case does not matter.
    pub fn bool_words<'w>(
        mut self,
        truthy: impl IntoIterator<Item = &'w str>,
        falsy: impl IntoIterator<Item = &'w str>,
    ) -> Self {
        let (truthy, falsy) = (
            truthy.into_iter().map(str::to_owned).collect(),
            falsy.into_iter().map(str::to_owned).collect(),
        );
        self.load.intake.words = Some(TruthWords { truthy, falsy });
        self
    }

    /// Gives hooks a value, which they get from [`Context::value`](crate::Context::value).
    pub fn context(mut self, value: impl Any + Send) -> Self {
        self.load.intake.context = Some(Box::new(value));
        self
    }

    /// Calls a function with each warning, whether or not the load succeeds.
    pub fn on_warning(mut self, handle: impl FnMut(&Issue) + Send + 'static) -> Self {
        self.load.on_warning = Some(Box::new(handle));
        self
    }

    fn with_values_dir(mut self, folder: PathBuf, required: bool) -> Self {
        self.load.source::<Mounts>().folders.push((folder, required));
        self
    }
}

impl<T: Schema> Loader<T> {
    pub(crate) fn derived() -> Self {
        Loader {
            load: Load::new(Arc::new(T::PROGRAM), &const { Declarations::of(T::PROGRAM) }),
            shape: (),
            target: PhantomData,
        }
    }

    /// Loads the value.
    ///
    /// # Errors
    /// With every problem in the input, or with the text that `--help` or the like asked for.
    pub fn load(mut self) -> Result<T, Error>
    where
        T: BlockingSchema,
    {
        load::built(Readable::take(self.load.run()?))
    }

    /// Loads the value, or prints and exits as [`Error::exit`] does.
    ///
    /// Warnings go to stderr, unless [`on_warning`](Self::on_warning) takes them.
    #[must_use]
    pub fn load_or_exit(mut self) -> T
    where
        T: BlockingSchema,
    {
        self.load.prints = true;
        self.load().unwrap_or_else(|error| error.exit())
    }

    /// Loads the value, and tells where each setting came from.
    ///
    /// # Errors
    /// As [`load`](Self::load).
    pub fn load_with_report(mut self) -> Result<(T, Report), Error>
    where
        T: BlockingSchema,
    {
        let (value, report) = self.load.run_with_report()?;
        Ok((load::built(Readable::take(value))?, report))
    }

    /// Loads the value and runs its async hooks concurrently, on any executor.
    ///
    /// The built-in sources are read at once, by this call. The future is `Send` if `T` is.
    ///
    /// # Errors
    /// As [`load`](Self::load), with the failures of the async hooks among the problems.
    pub fn load_async(self) -> impl Future<Output = Result<T, Error>> + use<T> {
        let loading = load::awaited(self.load, Readable::take);
        async { Ok(loading.await?.0) }
    }

    /// As [`load_async`](Self::load_async), and tells where each setting came from.
    ///
    /// # Errors
    /// As [`load_async`](Self::load_async).
    pub fn load_async_with_report(
        mut self,
    ) -> impl Future<Output = Result<(T, Report), Error>> + use<T> {
        self.load.intake.ask_for_report();
        let loading = load::awaited(self.load, Readable::take);
        async { loading.await.map(|(value, mut load)| (value, load.report())) }
    }
}

impl<T, S> fmt::Debug for Loader<T, S> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The words and variables may hold secrets.
        out.debug_struct("Loader").finish_non_exhaustive()
    }
}
