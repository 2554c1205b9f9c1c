//! Deciding when files that have changed are ready to be loaded.

use crate::{
    Trail,
    inbox::Inbox,
    trail::Loss,
    writers::{self, MOST_PAUSE, Writing},
};
use std::{
    fs,
    time::{Duration, Instant},
};

/// How long the files must stay as they are.
const QUIET: Duration = Duration::from_millis(100);
/// The same where a change may bring no event.
const QUIET_WITHOUT_EVENTS: Duration = Duration::from_millis(500);
/// Files that are replaced without a pause are loaded this often all the same.
const MOST_DELAY: Duration = Duration::from_secs(1);
/// The same for files of which it is unknown whether they are open.
const MOST_DELAY_IF_UNKNOWN: Duration = Duration::from_secs(30);
/// How long a deleted file may take to come back.
const FILE_GRACE: Duration = Duration::from_secs(1);
/// The same for a folder, and for an emptied file's content.
const LONG_GRACE: Duration = Duration::from_secs(3);

/// A change that has been seen and not yet loaded.
pub struct Pending {
    since: Instant,
    latest: Trail,
    latest_since: Instant,
    /// The worst so far, and when it began.
    loss: Option<(Loss, Instant)>,
}

impl Pending {
    pub fn new(seen: &Trail) -> Pending {
        let now = Instant::now();
        Pending { since: now, latest: seen.clone(), latest_since: now, loss: None }
    }

    /// Takes note of what the paths hold now.
    pub fn update(&mut self, seen: &Trail, loaded: &Trail) {
        let now = Instant::now();
        if !self.latest.agrees_with(seen) {
            self.latest_since = now;
        }
        self.latest = seen.clone();
        self.loss = seen.loss_since(loaded).map(|loss| match self.loss {
            Some((worst, since)) => (worst.max(loss), since),
            None => (loss, now),
        });
    }

    /// How long to wait before looking again. `None` if the files are ready.
    pub fn wait(&self, loaded: &Trail, is_covered: bool, inbox: &Inbox) -> Option<Duration> {
        let until = |time: Instant| time.checked_duration_since(Instant::now());
        // Writers are looked for last, since that takes the most work.
        until(self.quiet_at(is_covered)).or_else(|| {
            let left = until(self.latest_since + MOST_PAUSE)?;
            match self.writing(loaded, inbox) {
                Writing::Finished => None,
                Writing::Unknown => {
                    until(self.since + MOST_DELAY_IF_UNKNOWN).map(|it| it.min(left))
                }
                Writing::Open => Some(left),
            }
        })
    }

    fn quiet_at(&self, is_covered: bool) -> Instant {
        let quiet = match is_covered {
            true => (self.latest_since + QUIET).min(self.since + MOST_DELAY),
            false => self.latest_since + QUIET_WITHOUT_EVENTS,
        };
        match self.loss {
            Some((Loss::File, since)) => quiet.max(since + FILE_GRACE),
            Some((Loss::Folder | Loss::Content, since)) => quiet.max(since + LONG_GRACE),
            None => quiet,
        }
    }

    /// Events may tell of a writer that the system does not show, such as root in this user's file.
    fn writing(&self, loaded: &Trail, inbox: &Inbox) -> Writing {
        let files = self.latest.files_changed_since(loaded);
        let mut targets = files.iter().filter_map(|file| fs::canonicalize(file).ok());
        match targets.any(|target| inbox.mail().unclosed.contains(&target)) {
            true => Writing::Open,
            false => writers::writing(&files),
        }
    }
}
