//! The thread that waits for files to change and to come to rest.

use crate::{Trail, events::Events, inbox::Inbox, trail::Loss};
use std::{
    io,
    sync::Arc,
    thread,
    time::{Duration, Instant},
};

/// How long the files must stay as they are.
const REST: Duration = Duration::from_millis(100);
/// The same where no event says that a writer is still at work.
const BLIND_REST: Duration = Duration::from_millis(500);
/// Files that are replaced without a pause are loaded this often all the same.
const MOST_UNREST: Duration = Duration::from_secs(1);
/// How long a deleted file may take to come back.
const SHORT_GRACE: Duration = Duration::from_secs(1);
/// The same for a folder and for an emptied file's content, and how long an open writer may pause.
const LONG_GRACE: Duration = Duration::from_secs(3);
const POLL: Duration = Duration::from_secs(1);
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
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// With a value or with an error.
    Done,
    /// The files changed under it, so it is to be tried again.
    Disturbed,
}

impl Watcher {
    /// Calls `reload` with what is at the paths, whenever they differ from the trail and are at rest.
    pub fn start(
        method: Method,
        trail: Trail,
        reload: impl FnMut(&Trail) -> Outcome + Send + 'static,
    ) -> io::Result<Watcher> {
        let inbox = Arc::new(Inbox::default());
        let interval = if let Method::Polling(interval) = method { interval } else { POLL };
        let mut events = matches!(method, Method::Events).then(|| Events::new(&inbox)).flatten();
        // Armed here, so that a writer who starts as soon as this call returns is known to be at work.
        if let Some(events) = &mut events {
            events.arm(&trail);
        }
        let vigil = Vigil { inbox: Arc::clone(&inbox), events, interval, trail, unrest: None };
        thread::Builder::new().name("confshape-watch".to_owned()).spawn(|| vigil.run(reload))?;
        Ok(Watcher { inbox })
    }

    /// Takes the trail of a later load in place of the last.
    pub fn follow(&self, trail: Trail) {
        let mut mail = self.inbox.mail();
        mail.trail = Some(trail);
        self.inbox.stir(mail);
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let mut mail = self.inbox.mail();
        mail.is_closed = true;
        self.inbox.stir(mail);
    }
}

struct Vigil {
    inbox: Arc<Inbox>,
    events: Option<Events>,
    interval: Duration,
    trail: Trail,
    unrest: Option<Unrest>,
}

/// The time during which the files differ from the trail.
struct Unrest {
    since: Instant,
    latest: Trail,
    latest_since: Instant,
    /// The worst so far, and when it began.
    loss: Option<(Loss, Instant)>,
}

impl Vigil {
    fn run(mut self, mut reload: impl FnMut(&Trail) -> Outcome) {
        while self.take_mail() {
            let is_covered = self.events.as_mut().is_some_and(|events| events.arm(&self.trail));
            let now = self.trail.again();
            let pause = if now.agrees_with(&self.trail) {
                self.unrest = None;
                (!is_covered).then_some(self.interval)
            } else if let Some(left) =
                self.due(&now, is_covered).checked_duration_since(Instant::now())
            {
                Some(left)
            } else {
                self.unrest = None;
                if reload(&now) == Outcome::Done {
                    self.trail = now;
                }
                continue;
            };
            self.inbox.wait(pause);
            thread::sleep(BATCH);
        }
    }

    /// Tells whether to go on.
    fn take_mail(&mut self) -> bool {
        let mut mail = self.inbox.mail();
        if let Some(trail) = mail.trail.take() {
            self.trail = trail;
        }
        !mail.is_closed
    }

    /// When the files count as being at rest, if they stay as they are.
    fn due(&mut self, seen: &Trail, is_covered: bool) -> Instant {
        let now = Instant::now();
        let unrest = self.unrest.get_or_insert_with(|| Unrest {
            since: now,
            latest: seen.clone(),
            latest_since: now,
            loss: None,
        });
        if !unrest.latest.agrees_with(seen) {
            (unrest.latest, unrest.latest_since) = (seen.clone(), now);
        }
        unrest.loss = seen.loss_since(&self.trail).map(|loss| match unrest.loss {
            Some((worst, since)) => (worst.max(loss), since),
            None => (loss, now),
        });
        let rested = match is_covered {
            true => (unrest.latest_since + REST).min(unrest.since + MOST_UNREST),
            false => unrest.latest_since + BLIND_REST,
        };
        let mourned = unrest
            .loss
            .map(|(loss, since)| since + if loss == Loss::File { SHORT_GRACE } else { LONG_GRACE });
        let written = self.inbox.mail().writers.values().max().map(|since| *since + LONG_GRACE);
        [mourned, written].into_iter().flatten().fold(rested, Instant::max)
    }
}
