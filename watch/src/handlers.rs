//! Calling the program's functions: in order, one at a time, and under no lock that they could want.

use crate::lock;
use std::{
    collections::VecDeque,
    mem,
    panic::{self, AssertUnwindSafe},
    sync::{Arc, Mutex},
};

/// The functions that want to hear of an `M`.
pub struct Handlers<M>(Mutex<Vec<Handler<M>>>);

type Handler<M> = Arc<Mutex<dyn FnMut(&M) + Send>>;

/// Calls that wait their turn.
#[derive(Default)]
pub struct Outbox(Mutex<Queue>);

#[derive(Default)]
struct Queue {
    calls: VecDeque<Box<dyn FnOnce() + Send>>,
    is_draining: bool,
}

impl<M: Send + Sync + 'static> Handlers<M> {
    pub fn add(&self, handler: impl FnMut(&M) + Send + 'static) {
        lock(&self.0).push(Arc::new(Mutex::new(handler)));
    }

    pub fn is_empty(&self) -> bool {
        lock(&self.0).is_empty()
    }

    pub fn post(&self, message: M, outbox: &Outbox) {
        let message = Arc::new(message);
        for handler in lock(&self.0).iter() {
            let handler = Arc::clone(handler);
            let message = Arc::clone(&message);
            outbox.post(move || lock(&handler)(&message));
        }
    }
}

impl<M> Default for Handlers<M> {
    fn default() -> Self {
        Handlers(Mutex::default())
    }
}

impl Outbox {
    pub fn post(&self, call: impl FnOnce() + Send + 'static) {
        lock(&self.0).calls.push_back(Box::new(call));
    }

    /// Makes the calls, unless that is under way: on another thread, or on this one if a handler reloads.
    pub fn drain(&self) {
        if mem::replace(&mut lock(&self.0).is_draining, true) {
            return;
        }
        while let Some(call) = self.next() {
            // The panic hook has reported it.
            _ = panic::catch_unwind(AssertUnwindSafe(call));
        }
    }

    fn next(&self) -> Option<Box<dyn FnOnce() + Send>> {
        let mut queue = lock(&self.0);
        let call = queue.calls.pop_front();
        queue.is_draining = call.is_some();
        call
    }
}
