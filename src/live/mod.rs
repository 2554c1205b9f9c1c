//! A value that is loaded again while the program runs.

mod changes;
mod shared;

pub use changes::{Change, Changes};

use crate::{BlockingSchema, Error, Loader, Report, Schema};
use confshape_watch::{Method, block_on};
use shared::{Caller, Shared, Task};
use std::{fmt, pin::Pin, sync::Arc, time::Duration};

/// The configuration in force, which a reload replaces whole or not at all. Needs the `watch` feature.
///
/// It is made from a function that gives a loader, which is called for each load. Clones share one value, and
/// dropping the last of them ends the watching.
///
/// ```no_run
/// use confshape::{Live, Schema};
///
/// #[derive(Schema)]
/// #[schema(env_prefix = "APP_", dotenv)]
/// struct Config {
///     greeting: String,
/// }
///
/// let live = Live::watch(|| Config::loader().process_args().process_env().dir(""))?;
/// live.on_change(|changes| eprintln!("{changes}"));
/// println!("{}", live.get().greeting);
/// # Ok::<(), confshape::Error>(())
/// ```
pub struct Live<T>(Arc<Shared<T>>);

impl<T: BlockingSchema + Send + Sync + 'static> Live<T> {
    /// Loads the value, and reloads it whenever a file that a load read or looked for has changed.
    ///
    /// # Errors
    /// As [`Loader::load`].
    pub fn watch(loader: impl Fn() -> Loader<T> + Send + Sync + 'static) -> Result<Self, Error> {
        Live::new(loader)?.watching(Method::Events, Caller::Blocking, block_on)
    }

    /// As [`watch`](Self::watch), but looks at the files at this interval, and asks the system for no events.
    ///
    /// `watch` falls back on polling by itself. This is for a file system that loses events without saying so.
    ///
    /// # Errors
    /// As [`Loader::load`].
    pub fn poll(
        loader: impl Fn() -> Loader<T> + Send + Sync + 'static,
        interval: Duration,
    ) -> Result<Self, Error> {
        Live::new(loader)?.watching(Method::Polling(interval), Caller::Blocking, block_on)
    }

    /// Loads the value, and leaves it to the program to call [`reload`](Self::reload).
    ///
    /// # Errors
    /// As [`Loader::load`].
    pub fn new(loader: impl Fn() -> Loader<T> + Send + Sync + 'static) -> Result<Self, Error> {
        Ok(Live(Arc::new(block_on(Shared::first(Box::new(loader), Caller::Blocking))?)))
    }

    /// Loads now, as for SIGHUP or an admin route. The handlers are told as after any reload.
    ///
    /// # Errors
    /// With every problem in the input. The last good value stays.
    pub fn reload(&self) -> Result<Changes, Error> {
        block_on(self.0.reload(Caller::Blocking))
    }
}

impl<T: Schema + Send + Sync + 'static> Live<T> {
    /// As [`watch`](Self::watch), for async hooks and providers.
    ///
    /// The watcher's thread gives each reload to `run`, which spawns it on the program's runtime or runs it to its end.
    ///
    /// # Errors
    /// As [`Loader::load_async`].
    pub async fn watch_async(
        loader: impl Fn() -> Loader<T> + Send + Sync + 'static,
        run: impl FnMut(Pin<Box<dyn Future<Output = ()> + Send>>) + Send + 'static,
    ) -> Result<Self, Error> {
        Live::new_async(loader).await?.watching(Method::Events, Caller::Async, run)
    }

    /// As [`new`](Self::new), for async hooks and providers.
    ///
    /// # Errors
    /// As [`Loader::load_async`].
    pub async fn new_async(
        loader: impl Fn() -> Loader<T> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        Ok(Live(Arc::new(Shared::first(Box::new(loader), Caller::Async).await?)))
    }

    /// As [`reload`](Self::reload), for async hooks and providers.
    ///
    /// # Errors
    /// With every problem in the input. The last good value stays.
    pub async fn reload_async(&self) -> Result<Changes, Error> {
        self.0.reload(Caller::Async).await
    }

    fn watching(
        self,
        method: Method,
        caller: Caller,
        run: impl FnMut(Task) + Send + 'static,
    ) -> Result<Self, Error> {
        self.0.watch(method, caller, run).map(|()| self)
    }
}

impl<T> Live<T> {
    /// The value in force. It takes no lock, and later reloads do not alter what it gives.
    pub fn get(&self) -> Arc<T> {
        self.0.value.load_full()
    }

    /// The settings in force with their origins, and the warnings of the load that gave them.
    ///
    /// A setting that waits for a restart has its running value.
    pub fn report(&self) -> Report {
        self.0.report()
    }

    /// Calls a function after each reload that changes a setting, or that leaves a new one waiting for a restart.
    ///
    /// Handlers run one at a time, in the order of the reloads. One that holds a clone of this `Live` keeps it alive.
    pub fn on_change(&self, handler: impl FnMut(&Changes) + Send + 'static) {
        self.0.on_change.add(handler);
    }

    /// Calls a function when a reload fails, unless the last one failed alike. Without one, errors go to stderr.
    pub fn on_error(&self, handler: impl FnMut(&Error) + Send + 'static) {
        self.0.on_error.add(handler);
    }

    /// Waits for the first changes after this call, on any executor.
    ///
    /// To miss nothing in a loop, call this before [`get`](Self::get), and await it afterwards.
    pub fn changed(&self) -> impl Future<Output = Changes> + Send + use<T> {
        self.0.next.wait()
    }
}

impl<T> Clone for Live<T> {
    fn clone(&self) -> Self {
        Live(Arc::clone(&self.0))
    }
}

impl<T: fmt::Debug> fmt::Debug for Live<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Live").field(&self.get()).finish()
    }
}
