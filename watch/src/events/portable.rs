//! Events from the notify crate. They only make a reload prompt, since the watcher polls as well on these systems.

use super::Interest;
use crate::inbox::Inbox;
use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};
use std::{path::Path, sync::Arc};

pub struct System(RecommendedWatcher);

impl System {
    pub fn new(inbox: Arc<Inbox>) -> Option<System> {
        notify::recommended_watcher(move |event| receive(&inbox, event)).ok().map(System)
    }

    /// Each watch holds a handle, so only the folders that hold the files get one.
    pub fn watch(&mut self, path: &Path, interest: Interest) -> bool {
        interest == Interest::Names && self.0.watch(path, RecursiveMode::NonRecursive).is_ok()
    }

    pub fn unwatch(&mut self, path: &Path) {
        // It fails if the folder has been deleted, which ends the watch too.
        _ = self.0.unwatch(path);
    }
}

fn receive(inbox: &Inbox, event: notify::Result<Event>) {
    let mail = inbox.mail();
    let matters = match event {
        Ok(event) if event.kind.is_access() => false,
        Ok(event) if !event.need_rescan() => {
            event.paths.iter().any(|it| mail.routes.depends_on(it))
        }
        _ => true,
    };
    if matters {
        inbox.wake(mail);
    }
}
