//! No events, so the watcher polls. They would need a handle on each folder, and Windows lets nobody rename the folders
//! above one that is open. That would break a deployment that swaps them.

use super::Interest;
use crate::inbox::Inbox;
use std::{path::Path, sync::Arc};

pub enum System {}

impl System {
    pub fn new(_: Arc<Inbox>) -> Option<System> {
        None
    }

    pub fn watch(&mut self, _: &Path, _: Interest) -> bool {
        match *self {}
    }

    pub fn unwatch(&mut self, _: &Path) {
        match *self {}
    }
}
