//! Choosing the sources of a load.

use crate::{
    BlockingSchema, Encoding, Error, Issue, Report, Schema,
    load::{self, Run, Sources, Stages},
};
use confshape_core::{typed::Readable, words};
use confshape_env::Variable;
use std::{
    any::Any,
    ffi::OsString,
    fmt::{self, Display},
    marker::PhantomData,
    path::PathBuf,
};

/// Loads a `T` from the sources that it is given, and from no others.
///
/// The order of the calls does not change the precedence. Highest first, that is: arguments,
/// variables, mounted folders, .env files, config files and data, the profile's defaults, and the
/// fields' defaults. Among sources of one kind, a later one wins.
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
    pub(crate) sources: Sources,
    #[cfg_attr(not(feature = "dynamic"), expect(dead_code))]
    pub(crate) shape: S,
    pub(crate) target: PhantomData<fn() -> T>,
}

impl<T, S> Loader<T, S> {
    /// Adds command-line words, without the program's name.
    pub fn args(mut self, words: impl IntoIterator<Item = impl Into<OsString>>) -> Self {
        self.sources.args.get_or_insert_default().extend(words.into_iter().map(Into::into));
        self
    }

    /// Adds the process's arguments.
    pub fn process_args(mut self) -> Self {
        self.sources.add_process_args();
        self
    }

    /// Adds variables. They win over those of the process.
    pub fn env(
        mut self,
        pairs: impl IntoIterator<Item = (impl Into<OsString>, impl Into<OsString>)>,
    ) -> Self {
        let variables = self.sources.variables.get_or_insert_default();
        pairs
            .into_iter()
            .for_each(|(name, value)| variables.set(Variable::from_os(name.into(), value.into())));
        self
    }

    /// Adds the process's variables.
    pub fn process_env(mut self) -> Self {
        self.sources.add_process_variables();
        self
    }

    /// Sets the base of relative file names, and turns on the type's own `.env` and default config file.
    pub fn dir(mut self, path: impl Into<PathBuf>) -> Self {
        self.sources.dir = Some(path.into());
        self
    }

    /// Adds a .env file, which must exist. It takes the place of the type's own.
    pub fn dotenv(mut self, path: impl Into<PathBuf>) -> Self {
        self.sources.options().dotenv.paths.push(path.into());
        self.with_dotenv()
    }

    /// Sets the profile, in place of the `profile_env` variable.
    pub fn profile(mut self, name: impl Into<String>) -> Self {
        self.sources.options().dotenv.profile = Some(name.into());
        self.with_dotenv()
    }

    /// Names a profile's defaults, in place of `.env.<profile>.defaults`. The file must exist if the profile is chosen.
    pub fn profile_dotenv(mut self, profile: impl Into<String>, path: impl Into<PathBuf>) -> Self {
        self.sources.options().dotenv.profile_paths.push((profile.into(), path.into()));
        self.with_dotenv()
    }

    /// Replaces the parser of .env files. It gets a file's text, and gives finished names and values.
    ///
    /// The text of its error is shown, so it should not repeat the file.
    pub fn dotenv_parser<E: Display>(
        mut self,
        parse: impl Fn(&str) -> Result<Vec<(String, String)>, E> + Send + 'static,
    ) -> Self {
        self.sources.options().dotenv.parser =
            Some(Box::new(move |text| parse(text).map_err(|error| error.to_string())));
        self
    }

    /// Sets the encoding of .env and config files that have no byte-order mark.
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.sources.options().encoding = encoding;
        self
    }

    /// Adds a folder that holds one file for each setting, named as its variable or its key.
    pub fn values_dir(mut self, path: impl Into<PathBuf>) -> Self {
        self.sources.options().values_dirs.push(path.into());
        self.sources.stages.mounts = Some(load::files::mounts);
        self
    }

    /// Adds a config file, which must exist. Its extension picks the format.
    #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
    pub fn file(self, path: impl Into<PathBuf>) -> Self {
        self.tree(load::config_files::file(path.into(), true))
    }

    /// Adds a config file, if it exists.
    #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
    pub fn optional_file(self, path: impl Into<PathBuf>) -> Self {
        self.tree(load::config_files::file(path.into(), false))
    }

    /// Adds data, which ranks as a config file does. Messages call it `name`.
    ///
    /// The format must describe itself, as JSON and `serde_json::Value` do. One value is read, and
    /// text after it is the caller's to refuse, as with `serde_json::Deserializer::end`.
    #[cfg(feature = "serde")]
    pub fn data<'de>(
        self,
        name: impl Into<String>,
        deserializer: impl serde::Deserializer<'de>,
    ) -> Self {
        self.tree(load::trees::data(name.into(), confshape_file::data::tree(deserializer)))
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
        self.sources.options().words = Some(words::of(truthy, falsy));
        self
    }

    /// Gives hooks a value, which they get from [`Context::value`](crate::Context::value).
    pub fn context(mut self, value: impl Any + Send) -> Self {
        self.sources.options().context = Some(Box::new(value));
        self
    }

    /// Calls a function with each warning, whether or not the load succeeds.
    pub fn on_warning(mut self, handle: impl FnMut(&Issue) + Send + 'static) -> Self {
        self.sources.options().on_warning = Some(Box::new(handle));
        self
    }

    fn with_dotenv(mut self) -> Self {
        self.sources.stages.dotenv = Some(load::dotenv::read);
        self
    }

    #[cfg(any(feature = "toml", feature = "json", feature = "yaml", feature = "serde"))]
    fn tree(mut self, tree: load::Tree) -> Self {
        self.sources.stages.trees = Some(load::trees::read);
        self.sources.options().trees.push(tree);
        self
    }
}

impl<T: Schema> Loader<T> {
    pub(crate) fn derived() -> Self {
        Loader {
            sources: Sources::new(const { Stages::of(T::PROGRAM) }),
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
        load::built(Readable::take(load::blocking(T::PROGRAM, &mut self.sources, None)?))
    }

    /// Loads the value, or prints and exits as [`Error::exit`] does.
    ///
    /// Warnings go to stderr, unless [`on_warning`](Self::on_warning) takes them.
    #[must_use]
    pub fn load_or_exit(mut self) -> T
    where
        T: BlockingSchema,
    {
        self.sources.prints = true;
        match self.load() {
            Ok(value) => value,
            Err(error) => error.exit(),
        }
    }

    /// Loads the value, and tells where each setting came from.
    ///
    /// # Errors
    /// As [`load`](Self::load).
    pub fn load_with_report(mut self) -> Result<(T, Report), Error>
    where
        T: BlockingSchema,
    {
        load::built(load::with_report(|finish| {
            load::blocking(T::PROGRAM, &mut self.sources, Some(finish)).map(Readable::take)
        })?)
    }

    /// Loads the value and runs its `validate_async` checks concurrently, on any executor.
    ///
    /// The sources are read at once, by this call. The future is `Send` if `T` is.
    ///
    /// # Errors
    /// As [`load`](Self::load), with the refusals of the async checks among the problems.
    pub fn load_async(mut self) -> impl Future<Output = Result<T, Error>> + use<T> {
        let mut run = Run::new(&mut self.sources);
        let started = load::start(T::PROGRAM, &mut self.sources, &mut run, None);
        run.awaited(started.map(Readable::take))
    }

    /// As [`load_async`](Self::load_async), and tells where each setting came from.
    ///
    /// # Errors
    /// As [`load_async`](Self::load_async).
    pub fn load_async_with_report(
        mut self,
    ) -> impl Future<Output = Result<(T, Report), Error>> + use<T> {
        let mut run = Run::new(&mut self.sources);
        let started = load::with_report(|finish| {
            load::start(T::PROGRAM, &mut self.sources, &mut run, Some(finish)).map(Readable::take)
        });
        run.awaited(started)
    }
}

impl<T, S> fmt::Debug for Loader<T, S> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The words and variables may hold secrets.
        out.debug_struct("Loader").finish_non_exhaustive()
    }
}
