//! Choosing the sources of a load.

#[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
mod files;

use crate::{
    BlockingSchema, Encoding, Error, Issue, Report, Schema,
    load::{
        self, Inputs, Load,
        sources::{self, Rank},
    },
};
use confshape_core::{shape::TruthWords, typed::Readable};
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
/// The kinds of sources have a fixed precedence. Highest first, that is: arguments, variables, mounted
/// folders, .env files, config files and data, discovered files, the profile's defaults, embedded
/// defaults, and the fields' defaults. Among sources of one kind, the one that was added later wins.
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
    pub(crate) inputs: Inputs,
    #[cfg_attr(not(feature = "dynamic"), expect(dead_code))]
    pub(crate) shape: S,
    pub(crate) target: PhantomData<fn() -> T>,
}

impl<T, S> Loader<T, S> {
    /// Adds command-line words, without the program's name.
    pub fn args(mut self, words: impl IntoIterator<Item = impl Into<OsString>>) -> Self {
        self.inputs.args.extend(words.into_iter().map(Into::into));
        self.inputs.add_once(Rank::Args, sources::args::read);
        self
    }

    /// Adds the process's arguments.
    pub fn process_args(mut self) -> Self {
        let mut words = std::env::args_os();
        self.inputs.invoked_as = words.next();
        self.args(words)
    }

    /// Adds variables. They win over those of the process.
    pub fn env(
        mut self,
        pairs: impl IntoIterator<Item = (impl Into<OsString>, impl Into<OsString>)>,
    ) -> Self {
        for (name, value) in pairs {
            self.inputs.variables.set(Variable::from_os(name.into(), value.into()));
        }
        self.inputs.add_once(Rank::Variables, sources::variables::read);
        self
    }

    /// Adds the process's variables.
    pub fn process_env(mut self) -> Self {
        self.inputs.variables.fall_back_on_process();
        self.inputs.reads_process = true;
        self.inputs.add_once(Rank::Variables, sources::variables::read);
        self
    }

    /// Sets the folder that relative paths start at. `""` is the working folder.
    ///
    /// Only with this does the loader look for the type's own `.env`, default config file, profile file and project file.
    pub fn dir(mut self, path: impl Into<PathBuf>) -> Self {
        self.inputs.disk.dir = Some(path.into());
        self
    }

    /// Adds a .env file, which must exist. It takes the place of the type's own.
    pub fn dotenv(mut self, path: impl Into<PathBuf>) -> Self {
        self.inputs.dotenv.paths.push(path.into());
        self.with_dotenv()
    }

    /// Sets the profile, in place of the `profile_env` variable.
    pub fn profile(mut self, name: impl Into<String>) -> Self {
        self.inputs.profile.name = Some(name.into());
        self.with_dotenv()
    }

    /// Sets the profile for when the `profile_env` variable is not set.
    pub fn default_profile(mut self, name: impl Into<String>) -> Self {
        self.inputs.profile.fallback = Some(name.into());
        self
    }

    /// Names a profile's defaults, in place of `.env.<profile>.defaults`. The file must exist if the profile is chosen.
    pub fn profile_dotenv(mut self, profile: impl Into<String>, path: impl Into<PathBuf>) -> Self {
        self.inputs.dotenv.profile_paths.push((profile.into(), path.into()));
        self.with_dotenv()
    }

    /// Replaces the parser of .env files. It gets a file's text, and gives finished names and values.
    ///
    /// The text of its error is shown, so it should not repeat the file.
    pub fn dotenv_parser<E: Display>(
        mut self,
        parse: impl Fn(&str) -> Result<Vec<(String, String)>, E> + Send + 'static,
    ) -> Self {
        self.inputs.dotenv.parser =
            Some(Box::new(move |text| parse(text).map_err(|error| error.to_string())));
        self
    }

    /// Sets the encoding of .env and config files that have no byte-order mark.
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.inputs.encoding = encoding;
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
        let (name, tree) =
            (name.into(), confshape_file::data::tree(deserializer).map_err(Into::into));
        self.inputs
            .add(Rank::Files, |load, program| sources::data::read(load, program, name, tree));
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
        self.inputs.words = Some(TruthWords { truthy, falsy });
        self
    }

    /// Gives hooks a value, which they get from [`Context::value`](crate::Context::value).
    pub fn context(mut self, value: impl Any + Send) -> Self {
        self.inputs.context = Some(Box::new(value));
        self
    }

    /// Calls a function with each warning, whether or not the load succeeds.
    pub fn on_warning(mut self, handle: impl FnMut(&Issue) + Send + 'static) -> Self {
        self.inputs.on_warning = Some(Box::new(handle));
        self
    }

    fn with_dotenv(mut self) -> Self {
        self.inputs.add_once(Rank::Dotenv, sources::dotenv::read);
        self
    }

    fn with_values_dir(mut self, folder: PathBuf, required: bool) -> Self {
        self.inputs.add(Rank::Mounts, move |load, program| {
            sources::variables::mounted(load, program, &folder, required)
        });
        self
    }
}

impl<T: Schema> Loader<T> {
    pub(crate) fn derived() -> Self {
        Loader {
            inputs: Inputs::with(&const { sources::declared(T::PROGRAM) }),
            shape: (),
            target: PhantomData,
        }
    }

    /// Loads the value.
    ///
    /// # Errors
    /// With every problem in the input, or with the text that `--help` or the like asked for.
    pub fn load(self) -> Result<T, Error>
    where
        T: BlockingSchema,
    {
        load::built(Readable::take(Load::read(self.inputs, T::PROGRAM)?.finish(T::PROGRAM)?))
    }

    /// Loads the value, or prints and exits as [`Error::exit`] does.
    ///
    /// Warnings go to stderr, unless [`on_warning`](Self::on_warning) takes them.
    #[must_use]
    pub fn load_or_exit(mut self) -> T
    where
        T: BlockingSchema,
    {
        self.inputs.prints = true;
        self.load().unwrap_or_else(|error| error.exit())
    }

    /// Loads the value, and tells where each setting came from.
    ///
    /// # Errors
    /// As [`load`](Self::load).
    pub fn load_with_report(self) -> Result<(T, Report), Error>
    where
        T: BlockingSchema,
    {
        let mut load = Load::read(self.inputs.recording(), T::PROGRAM)?;
        Ok((load::built(Readable::take(load.finish(T::PROGRAM)?))?, load.report(T::PROGRAM)))
    }

    /// Loads the value and runs its async hooks concurrently, on any executor.
    ///
    /// The sources are read at once, by this call. The future is `Send` if `T` is.
    ///
    /// # Errors
    /// As [`load`](Self::load), with the failures of the async hooks among the problems.
    pub fn load_async(self) -> impl Future<Output = Result<T, Error>> + use<T> {
        let loading = load::awaited(self.inputs, T::PROGRAM, |_, value| Readable::take(value));
        async { Ok(loading.await?.0) }
    }

    /// As [`load_async`](Self::load_async), and tells where each setting came from.
    ///
    /// # Errors
    /// As [`load_async`](Self::load_async).
    pub fn load_async_with_report(
        self,
    ) -> impl Future<Output = Result<(T, Report), Error>> + use<T> {
        let loading =
            load::awaited(self.inputs.recording(), T::PROGRAM, |_, value| Readable::take(value));
        async { loading.await.map(|(value, mut load)| (value, load.report(T::PROGRAM))) }
    }
}

impl<T, S> fmt::Debug for Loader<T, S> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The words and variables may hold secrets.
        out.debug_struct("Loader").finish_non_exhaustive()
    }
}
