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
    load::{self, Finish, Run, Sources, Stages},
};
use confshape_core::resolve;
use confshape_dynamic::plumbing;
use std::marker::PhantomData;

impl From<crate::Shape> for Spec {
    /// The spec of a derived type, with its docs, defaults, checks and hooks.
    fn from(shape: crate::Shape) -> Self {
        plumbing::of_program(shape.program, shape.ty)
    }
}

impl Loader<Value, Shape> {
    /// A loader for a shape built at run time. Like any loader, it reads only what it is given.
    pub fn for_shape(shape: &Shape) -> Self {
        let stages = plumbing::with_program(shape, Stages::of);
        Loader { sources: Sources::new(stages), shape: shape.clone(), target: PhantomData }
    }

    /// Loads the value.
    ///
    /// # Errors
    /// With every problem in the input, or with the text that `--help` asked for. Also if an async check is due.
    pub fn load(mut self) -> Result<Value, Error> {
        self.blocking(None)
    }

    /// Loads the value, or prints and exits as [`Error::exit`] does.
    #[must_use]
    pub fn load_or_exit(mut self) -> Value {
        self.sources.prints = true;
        self.load().unwrap_or_else(|error| error.exit())
    }

    /// Loads the value, and tells where each setting came from.
    ///
    /// # Errors
    /// As [`load`](Self::load).
    pub fn load_with_report(mut self) -> Result<(Value, Report), Error> {
        load::built(load::with_report(|finish| self.blocking(Some(finish)).map(Some))?)
    }

    /// Loads the value and runs its async checks concurrently.
    ///
    /// # Errors
    /// With every problem in the input, or with the text that `--help` asked for.
    pub fn load_async(mut self) -> impl Future<Output = Result<Value, Error>> + Send + use<> {
        let mut run = Run::new(&mut self.sources);
        let started = self.start(&mut run, None);
        run.awaited(started)
    }

    /// As [`load_async`](Self::load_async), and tells where each setting came from.
    ///
    /// # Errors
    /// As [`load_async`](Self::load_async).
    pub fn load_async_with_report(
        mut self,
    ) -> impl Future<Output = Result<(Value, Report), Error>> + Send + use<> {
        let mut run = Run::new(&mut self.sources);
        let started = load::with_report(|finish| self.start(&mut run, Some(finish)));
        run.awaited(started)
    }

    fn blocking(&mut self, finish: Option<Finish<'_>>) -> Result<Value, Error> {
        let mut run = Run::new(&mut self.sources);
        let value = self.start(&mut run, finish)?;
        resolve::refuse_pending(&mut run.pending, &mut run.findings);
        run.conclude()?;
        load::built(value)
    }

    fn start(&mut self, run: &mut Run, finish: Option<Finish<'_>>) -> Result<Option<Value>, Error> {
        let value = plumbing::with_program(&self.shape, |program| {
            load::start(program, &mut self.sources, run, finish)
        })?;
        Ok(plumbing::finish(&self.shape, &value))
    }
}
