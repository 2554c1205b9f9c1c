//! Waiting without an async runtime.

use crate::lock;
use std::{
    collections::HashMap,
    future::poll_fn,
    mem,
    pin::pin,
    sync::{Arc, Mutex},
    task::{Context, Poll, Wake, Waker},
    thread::{self, Thread},
};

/// The next `M`, for any number of tasks.
pub struct Next<M>(Mutex<Arc<Mutex<Slot<M>>>>);

struct Slot<M> {
    message: Option<M>,
    wakers: HashMap<u64, Waker>,
    tickets: u64,
}

/// A task's place in a slot. A future that loses a `select!` must not leave its waker behind.
struct Ticket<M> {
    slot: Arc<Mutex<Slot<M>>>,
    number: u64,
}

impl<M: Clone + Send + 'static> Next<M> {
    /// The first message that is sent after this call, however late the future is polled.
    pub fn wait(&self) -> impl Future<Output = M> + Send + use<M> {
        let slot = Arc::clone(&lock(&self.0));
        let number = {
            let mut slot = lock(&slot);
            slot.tickets += 1;
            slot.tickets
        };
        let ticket = Ticket { slot, number };
        poll_fn(move |context| ticket.poll(context))
    }

    /// Gives the tasks that are to be woken, which the caller does once it holds no lock.
    pub fn send(&self, message: M) -> Vec<Waker> {
        let slot = mem::take(&mut *lock(&self.0));
        let mut slot = lock(&slot);
        slot.message = Some(message);
        slot.wakers.drain().map(|(_, waker)| waker).collect()
    }
}

/// Runs a future on this thread.
pub fn block_on<F: Future>(future: F) -> F::Output {
    struct Unpark(Thread);

    impl Wake for Unpark {
        fn wake(self: Arc<Self>) {
            self.0.unpark();
        }
    }

    let mut future = pin!(future);
    let waker = Waker::from(Arc::new(Unpark(thread::current())));
    loop {
        match future.as_mut().poll(&mut Context::from_waker(&waker)) {
            Poll::Ready(output) => return output,
            Poll::Pending => thread::park(),
        }
    }
}

impl<M: Clone> Ticket<M> {
    fn poll(&self, context: &Context<'_>) -> Poll<M> {
        let mut slot = lock(&self.slot);
        if let Some(message) = &slot.message {
            return Poll::Ready(message.clone());
        }
        slot.wakers.insert(self.number, context.waker().clone());
        Poll::Pending
    }
}

impl<M> Drop for Ticket<M> {
    fn drop(&mut self) {
        lock(&self.slot).wakers.remove(&self.number);
    }
}

impl<M> Default for Next<M> {
    fn default() -> Self {
        Next(Mutex::default())
    }
}

impl<M> Default for Slot<M> {
    fn default() -> Self {
        Slot { message: None, wakers: HashMap::new(), tickets: 0 }
    }
}
