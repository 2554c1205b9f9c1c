//! Watching files and publishing snapshots for [confshape](https://docs.rs/confshape). Depend on that
//! crate instead.
//!
//! A load leaves a [`Trail`] of what it saw at each path. A [`Watcher`] calls back once the paths differ from
//! the trail and nobody is still writing them. Events say when to look, and a lost one only delays the reload.
#![forbid(unsafe_code)]

mod events;
mod handlers;
mod inbox;
mod mounts;
mod next;
mod pending;
mod route;
mod trail;
mod watcher;
mod writers;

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
