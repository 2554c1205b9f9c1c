//! What other threads tell the watcher's thread.

use crate::{Trail, lock, route::Routes};
use std::{
    collections::HashMap,
    path::PathBuf,
    sync::{Condvar, Mutex, MutexGuard, PoisonError},
    time::{Duration, Instant},
};

/// It holds state and no queue, so that a storm of events takes no memory.
#[derive(Default)]
pub struct Inbox {
    mail: Mutex<Mail>,
    bell: Condvar,
}

#[derive(Default)]
pub struct Mail {
    /// That of the latest load.
    pub trail: Option<Trail>,
    /// The paths whose events matter.
    pub routes: Routes,
    /// The files that have been written to and not yet closed, and since when.
    pub writers: HashMap<PathBuf, Instant>,
    pub is_stirred: bool,
    pub is_closed: bool,
}

impl Inbox {
    pub fn mail(&self) -> MutexGuard<'_, Mail> {
        lock(&self.mail)
    }

    pub fn stir(&self, mut mail: MutexGuard<'_, Mail>) {
        mail.is_stirred = true;
        self.bell.notify_one();
    }

    /// Sleeps until it is stirred, or for so long.
    pub fn wait(&self, most: Option<Duration>) {
        let is_calm = |mail: &mut Mail| !mail.is_stirred;
        let mut mail = match most {
            Some(most) => {
                let woken = self.bell.wait_timeout_while(self.mail(), most, is_calm);
                woken.unwrap_or_else(PoisonError::into_inner).0
            }
            None => {
                self.bell.wait_while(self.mail(), is_calm).unwrap_or_else(PoisonError::into_inner)
            }
        };
        mail.is_stirred = false;
    }
}
