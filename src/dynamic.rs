//! Shapes built or reshaped at run time, for plugins and settings APIs.
//!
//! A [`Spec`] describes a value, and [`Spec::build`] checks it into a [`Shape`]. A shape checks any
//! serde data, or loads from any source through [`Loader::for_shape`]. It shares the engine, the
//! parsers and the issues of the derive.
//!
//! ```
//! use confshape::{Loader, dynamic::Spec};
//!
//! let shape = Spec::object()
//!     .field("port", Spec::of::<u16>().range(1..=9999).default(8080))
//!     .field("tags", Spec::list(Spec::of::<String>()))
//!     .build()?;
//! let settings = Loader::for_shape(&shape).args(["--tags", "a"]).load()?;
//! assert_eq!(settings.get("port").and_then(|port| port.as_integer()), Some(8080));
//! # Ok::<(), confshape::Error>(())
//! ```

pub use confshape_dynamic::{Function, Shape, Spec, Types, UnknownKeys, Value};

use crate::{
    Error, Loader, Report,
    load::{self, Load, sources::Declarations},
};
use confshape_core::shape::Described;
use confshape_dynamic::plumbing;
use std::{marker::PhantomData, sync::Arc};

impl From<crate::Shape> for Spec {
    /// The spec of a derived type, with its docs, defaults, checks and hooks.
    fn from(shape: crate::Shape) -> Self {
        plumbing::of_program(shape.program, shape.ty)
    }
}

impl Loader<Value, Shape> {
    /// A loader for a shape built at run time. Like any loader, it reads only what it is given.
    pub fn for_shape(shape: &Shape) -> Self {
        #[cfg(all(feature = "edit", feature = "__files"))]
        let with_command =
            plumbing::with_config_command(shape, &load::edit::command::CONFIG_COMMAND);
        #[cfg(all(feature = "edit", feature = "__files"))]
        let shape = with_command.as_ref().unwrap_or(shape);
        let load = Load::new(Arc::new(shape.clone()), &Declarations::of(shape.program()));
        Loader { load, shape: shape.clone(), target: PhantomData }
    }

    /// Loads the value.
    ///
    /// # Errors
    /// With every problem in the input, or with the text that `--help` asked for. Also if an async hook is due.
    pub fn load(mut self) -> Result<Value, Error> {
        load::built(plumbing::finish(&self.shape, self.load.run()?))
    }

    /// Loads the value, or prints and exits as [`Error::exit`] does.
    #[must_use]
    pub fn load_or_exit(mut self) -> Value {
        self.load.prints = true;
        self.load().unwrap_or_else(|error| error.exit())
    }

    /// Loads the value, and tells where each setting came from.
    ///
    /// # Errors
    /// As [`load`](Self::load).
    pub fn load_with_report(mut self) -> Result<(Value, Report), Error> {
        let (value, report) = self.load.run_with_report()?;
        Ok((load::built(plumbing::finish(&self.shape, value))?, report))
    }

    /// Loads the value and runs its async hooks concurrently.
    ///
    /// # Errors
    /// With every problem in the input, or with the text that `--help` asked for.
    pub fn load_async(self) -> impl Future<Output = Result<Value, Error>> + Send + use<> {
        let loading = load::awaited(self.load, move |value| plumbing::finish(&self.shape, value));
        async { Ok(loading.await?.0) }
    }

    /// As [`load_async`](Self::load_async), and tells where each setting came from.
    ///
    /// # Errors
    /// As [`load_async`](Self::load_async).
    pub fn load_async_with_report(
        mut self,
    ) -> impl Future<Output = Result<(Value, Report), Error>> + Send + use<> {
        self.load.intake.ask_for_report();
        let loading = load::awaited(self.load, move |value| plumbing::finish(&self.shape, value));
        async { loading.await.map(|(value, mut load)| (value, load.report())) }
    }
}
