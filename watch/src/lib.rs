//! Watching files and publishing snapshots for [confshape](https://docs.rs/confshape). Depend on that
//! crate instead.
//!
//! A load leaves a [`Trail`] of what it saw at each path. A [`Watcher`] calls back once the paths differ from
//! the trail and have come to rest. Events only say when to look, so a lost or a spurious one misleads nobody.
#![forbid(unsafe_code)]

mod events;
mod handlers;
mod inbox;
mod next;
mod route;
mod trail;
mod watcher;

pub use arc_swap::ArcSwap;
pub use handlers::{Handlers, Outbox};
pub use next::{Next, block_on};
pub use trail::Trail;
pub use watcher::{Method, Outcome, Watcher};

use std::sync::{Mutex, MutexGuard, PoisonError};

/// A panic in the program's own code must not stop later reloads, so poison is passed over.
pub fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
