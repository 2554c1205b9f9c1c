//! What other threads tell the watcher's thread.

use crate::{Trail, lock, route::Routes};
use std::{
    collections::HashSet,
    path::PathBuf,
    sync::{Condvar, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

/// It holds state and no queue, so that a storm of events takes no memory.
#[derive(Default)]
pub struct Inbox {
    mail: Mutex<Mail>,
    woken: Condvar,
}

#[derive(Default)]
pub struct Mail {
    /// The trail of the latest load.
    pub trail: Option<Trail>,
    /// The paths whose events matter.
    pub routes: Routes,
    /// The files that events say have been written to and not closed since.
    pub unclosed: HashSet<PathBuf>,
    /// The paths whose watch the system has ended, as it does when the file is deleted.
    pub lost_watches: HashSet<PathBuf>,
    pub is_closed: bool,
    is_woken: bool,
}

impl Inbox {
    pub fn mail(&self) -> MutexGuard<'_, Mail> {
        lock(&self.mail)
    }

    pub fn wake(&self, mut mail: MutexGuard<'_, Mail>) {
        mail.is_woken = true;
        self.woken.notify_one();
    }

    /// Sleeps until it is woken, or for so long. Tells whether it was woken.
    pub fn wait(&self, most: Duration) -> bool {
        let waited = self.woken.wait_timeout_while(self.mail(), most, |mail| !mail.is_woken);
        let (mut mail, _) = waited.unwrap_or_else(PoisonError::into_inner);
        std::mem::take(&mut mail.is_woken)
    }
}
