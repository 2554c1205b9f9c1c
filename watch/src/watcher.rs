//! The thread that looks at the files, and calls for a reload when they have changed.

use crate::{Trail, events::Events, inbox::Inbox, pending::Pending};
use std::{io, sync::Arc, thread, time::Duration};

/// How often the files are looked at where a change may bring no event.
const POLL: Duration = Duration::from_secs(1);
/// The same elsewhere. A mount over a folder brings no event on any system.
const SAFETY_POLL: Duration = Duration::from_secs(5);
/// The events of one save are taken together.
const BATCH: Duration = Duration::from_millis(5);

/// Dropping it ends the thread.
pub struct Watcher {
    inbox: Arc<Inbox>,
}

#[derive(Clone, Copy)]
pub enum Method {
    /// With polling wherever events are not to be had.
    Events,
    Polling(Duration),
}

/// How a reload ended.
pub enum Outcome {
    /// With a value or with an error.
    Done,
    /// The files changed under it, so it is to be tried again.
    Disturbed,
    /// It led to further files that may still be being written, so it is to be tried again when those are ready.
    Early(Trail),
}

impl Watcher {
    /// Calls `reload` with what is at the paths, whenever they differ from the trail and are ready to be loaded.
    pub fn start(
        method: Method,
        trail: Trail,
        reload: impl FnMut(&Trail) -> Outcome + Send + 'static,
    ) -> io::Result<Watcher> {
        let inbox = Arc::new(Inbox::default());
        let (mut events, interval) = match method {
            Method::Events => (Events::new(&inbox), POLL),
            Method::Polling(interval) => (None, interval),
        };
        // The watches are set here, so that no write after this call returns goes without an event.
        if let Some(events) = &mut events {
            events.update(&trail);
        }
        let worker =
            Worker { inbox: Arc::clone(&inbox), events, interval, loaded: trail, pending: None };
        thread::Builder::new().name("confshape-watch".to_owned()).spawn(|| worker.run(reload))?;
        Ok(Watcher { inbox })
    }

    /// Takes the trail of a later load in place of the last.
    pub fn follow(&self, trail: Trail) {
        let mut mail = self.inbox.mail();
        mail.trail = Some(trail);
        self.inbox.wake(mail);
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let mut mail = self.inbox.mail();
        mail.is_closed = true;
        self.inbox.wake(mail);
    }
}

struct Worker {
    inbox: Arc<Inbox>,
    events: Option<Events>,
    interval: Duration,
    /// What the last load saw.
    loaded: Trail,
    pending: Option<Pending>,
}

impl Worker {
    fn run(mut self, mut reload: impl FnMut(&Trail) -> Outcome) {
        while self.take_mail() {
            let is_covered = self.events.as_mut().is_some_and(|events| events.update(&self.loaded));
            let seen = self.loaded.again();
            match self.wait(&seen, is_covered) {
                Some(time) if self.inbox.wait(time) => thread::sleep(BATCH),
                Some(_) => {}
                None => {
                    self.pending = None;
                    match reload(&seen) {
                        Outcome::Done => self.loaded = seen,
                        Outcome::Disturbed => {}
                        Outcome::Early(further) => self.loaded.add_unread(&further),
                    }
                }
            }
        }
    }

    /// Tells whether to go on.
    fn take_mail(&mut self) -> bool {
        let mut mail = self.inbox.mail();
        if let Some(trail) = mail.trail.take() {
            self.loaded = trail;
        }
        !mail.is_closed
    }

    /// How long to wait before looking again. `None` if it is time to reload.
    fn wait(&mut self, seen: &Trail, is_covered: bool) -> Option<Duration> {
        let poll = if is_covered { SAFETY_POLL } else { self.interval };
        if seen.agrees_with(&self.loaded) {
            self.pending = None;
            return Some(poll);
        }
        let pending = self.pending.get_or_insert_with(|| Pending::new(seen));
        pending.update(seen, &self.loaded);
        let time = pending.wait(&self.loaded, is_covered, &self.inbox)?;
        // The event of a close may come while /proc still lists the file, and polling gets none at all.
        Some(time.min(POLL))
    }
}
