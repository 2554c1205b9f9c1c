//! The trait that users call.

use crate::{Error, Loader, Shape};
use confshape_core::{
    error, resolve,
    typed::{Blocking, Shaped},
    verify,
};

/// A type that can be loaded. [Derive it](macro@crate::Schema); it cannot be implemented by hand.
///
/// The blocking calls are not available on a type that has an async hook. Load that with [`Loader::load_async`].
pub trait Schema: Shaped {
    /// Reads the process's arguments and variables, and the files that the type asks for.
    ///
    /// Help and the version go to stdout, and exit with 0. Problems go to stderr, and exit with 2.
    /// Warnings go to stderr.
    #[must_use]
    fn from_args_and_env() -> Self
    where
        Self: BlockingSchema,
    {
        process().process_args().load_or_exit()
    }

    /// As [`from_args_and_env`](Self::from_args_and_env), but never prints or exits.
    ///
    /// # Errors
    /// With every problem in the input, or with the text that `--help` or the like asked for.
    fn try_from_args_and_env() -> Result<Self, Error>
    where
        Self: BlockingSchema,
    {
        process().process_args().load()
    }

    /// As [`from_args_and_env`](Self::from_args_and_env), without the arguments.
    #[must_use]
    fn from_env() -> Self
    where
        Self: BlockingSchema,
    {
        process().load_or_exit()
    }

    /// As [`from_env`](Self::from_env), but never prints or exits.
    ///
    /// # Errors
    /// With every problem in the input.
    fn try_from_env() -> Result<Self, Error>
    where
        Self: BlockingSchema,
    {
        process().load()
    }

    /// A loader that reads only what it is given.
    fn loader() -> Loader<Self> {
        Loader::derived()
    }

    /// The type's settings, to inspect or to generate from.
    fn shape() -> Shape {
        Shape { program: Self::PROGRAM, ty: Self::TYPE, doc: Self::plain_doc }
    }

    /// Tries the defaults that the compiler cannot, against their checks and validators. Call it from a test.
    ///
    /// # Errors
    /// With an issue for each default that would fail a load, and for what the compiler warns of.
    fn check() -> Result<(), Error> {
        let mut findings = verify::unsound(Self::PROGRAM);
        findings.absorb(resolve::try_defaults(Self::PROGRAM, true));
        if findings.issues.is_empty() { Ok(()) } else { Err(error::invalid(findings, None)) }
    }

    /// Checks that what a release's deployments give still loads, and to the same values. Call it from a test.
    ///
    /// `released` is what that release printed for `--generate manifest`. Needs the `json` feature.
    ///
    /// # Errors
    /// With an issue for each difference that would break a deployment, or if the text is no manifest.
    #[cfg(feature = "json")]
    fn check_compatible(released: &str) -> Result<(), Error> {
        confshape_output::manifest::compare::verdict(&Self::differences(released)?)
    }

    /// All that differs from a release's manifest, whether or not it would break a deployment. Needs the `json` feature.
    ///
    /// # Errors
    /// If the text is no manifest.
    #[cfg(feature = "json")]
    fn differences(released: &str) -> Result<crate::Differences, Error> {
        crate::release::differences(Self::PROGRAM, released)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Shaped> Schema for T {}

/// A type with no async hook. Generic code that makes a blocking load needs this bound.
pub trait BlockingSchema: Schema<Mode: Blocking> {}

impl<T: Schema<Mode: Blocking>> BlockingSchema for T {}

fn process<T: Schema>() -> Loader<T> {
    T::loader().process_env().dir("")
}
