//! Events from inotify. The notify crate would ask it for every open of any file in a watched folder, such as /etc.

use super::Interest;
use crate::{inbox::Inbox, lock};
use rustix::{
    event::{PollFd, PollFlags, poll},
    fs::inotify::{self, CreateFlags, Event, ReadFlags, Reader, WatchFlags},
    io::Errno,
};
use std::{
    collections::HashMap,
    ffi::OsStr,
    io::{self, PipeReader, PipeWriter},
    mem::MaybeUninit,
    os::{fd::OwnedFd, unix::ffi::OsStrExt},
    path::{Path, PathBuf},
    sync::{Arc, Mutex},
    thread,
};

pub struct System {
    shared: Arc<Shared>,
    /// Closing it ends the thread that reads the events.
    _running: PipeWriter,
}

struct Shared {
    inotify: OwnedFd,
    /// The number of each path's watch. Two names of one file have the same.
    watches: Mutex<HashMap<PathBuf, i32>>,
    inbox: Arc<Inbox>,
}

impl System {
    pub fn new(inbox: Arc<Inbox>) -> Option<System> {
        let inotify = inotify::init(CreateFlags::CLOEXEC | CreateFlags::NONBLOCK).ok()?;
        let shared = Arc::new(Shared { inotify, watches: Mutex::default(), inbox });
        let (ended, running) = io::pipe().ok()?;
        let reader = Arc::clone(&shared);
        let thread = thread::Builder::new().name("confshape-event".to_owned());
        thread.spawn(move || reader.read_until(&ended)).ok()?;
        Some(System { shared, _running: running })
    }

    pub fn watch(&mut self, path: &Path, interest: Interest) -> bool {
        let flags = match interest {
            Interest::Content => WatchFlags::MODIFY | WatchFlags::CLOSE_WRITE | WatchFlags::ATTRIB,
            Interest::Names => {
                WatchFlags::CREATE | WatchFlags::DELETE | WatchFlags::MOVE | WatchFlags::ATTRIB
            }
            Interest::Position => WatchFlags::empty(),
        };
        let flags = flags | WatchFlags::MOVE_SELF | WatchFlags::MASK_ADD;
        let mut watches = lock(&self.shared.watches);
        let added = inotify::add_watch(&self.shared.inotify, path, flags);
        added.map(|number| watches.insert(path.to_owned(), number)).is_ok()
    }

    pub fn unwatch(&mut self, path: &Path) {
        let mut watches = lock(&self.shared.watches);
        if let Some(number) = watches.remove(path)
            && !watches.values().any(|other| *other == number)
        {
            // It fails if the file has been deleted, which ends the watch too.
            _ = inotify::remove_watch(&self.shared.inotify, number);
        }
        self.shared.inbox.mail().unclosed.remove(path);
    }
}

impl Shared {
    fn read_until(&self, ended: &PipeReader) {
        let mut buffer = [MaybeUninit::uninit(); 4096];
        let mut reader = Reader::new(&self.inotify, &mut buffer);
        loop {
            let mut awaited =
                [PollFd::new(ended, PollFlags::IN), PollFd::new(&self.inotify, PollFlags::IN)];
            match poll(&mut awaited, None) {
                Ok(_) | Err(Errno::INTR) if awaited[0].revents().is_empty() => {}
                _ => return,
            }
            while let Ok(event) = reader.next() {
                self.receive(&event);
            }
        }
    }

    fn receive(&self, event: &Event<'_>) {
        let flags = event.events();
        let watches = lock(&self.watches);
        let mut mail = self.inbox.mail();
        let mut matters = flags.contains(ReadFlags::QUEUE_OVERFLOW);
        for (path, _) in watches.iter().filter(|(_, number)| **number == event.wd()) {
            if let Some(name) = event.file_name() {
                matters |= mail.routes.depends_on(&path.join(OsStr::from_bytes(name.to_bytes())));
                continue;
            }
            matters = true;
            if flags.contains(ReadFlags::MODIFY) {
                mail.unclosed.insert(path.clone());
            } else if flags.contains(ReadFlags::CLOSE_WRITE) {
                mail.unclosed.remove(path);
            } else if flags.contains(ReadFlags::IGNORED) {
                mail.lost_watches.insert(path.clone());
            }
        }
        if matters {
            self.inbox.wake(mail);
        }
    }
}
