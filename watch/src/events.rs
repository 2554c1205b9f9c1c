//! Asking the system for events, and knowing when it cannot give them all.

use crate::{Trail, inbox::Inbox, route::Routes, trail::Identity};
use notify::{
    Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher,
    event::{AccessKind, AccessMode, ModifyKind},
};
use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
    sync::Arc,
    time::Instant,
};

pub struct Events {
    system: RecommendedWatcher,
    inbox: Arc<Inbox>,
    watched: BTreeMap<PathBuf, Identity>,
}

impl Events {
    /// `None` if the system has no more to give.
    pub fn new(inbox: &Arc<Inbox>) -> Option<Events> {
        let receiver = Arc::clone(inbox);
        let system = notify::recommended_watcher(move |event| receive(&receiver, event)).ok()?;
        Some(Events { system, inbox: Arc::clone(inbox), watched: BTreeMap::new() })
    }

    /// Watches what the trail's paths lead through now. Tells whether every change will bring an event.
    pub fn arm(&mut self, trail: &Trail) -> bool {
        let routes = Routes::of(trail.paths());
        // A file is watched besides its folder, since it may be mounted there or have another name.
        let needed: Vec<_> = routes.holders.union(&routes.ends).cloned().collect();
        // These tell only of their own renaming, which nobody does to a busy folder such as /tmp.
        let passed =
            routes.steps.iter().filter(|step| step.components().count() > 2 && step.is_dir());
        let wanted: BTreeMap<_, _> = (needed.iter().chain(passed))
            .filter(|path| !is_of_the_kernel(path))
            .filter_map(|path| Some((path.clone(), Identity::of(&fs::metadata(path).ok()?))))
            .collect();
        let steps = routes.steps.clone();
        self.inbox.mail().routes = routes;

        for (path, identity) in &self.watched {
            if wanted.get(path) != Some(identity) {
                // The system has dropped the watch of what was deleted.
                _ = self.system.unwatch(path);
            }
        }
        let mut is_covered = true;
        for path in wanted.keys() {
            let is_watched = self.system.watch(path, RecursiveMode::NonRecursive).is_ok();
            is_covered &= (is_watched && is_local(path)) || needed.binary_search(path).is_err();
        }
        self.watched = wanted;
        // What changed on the way before its watch was set has sent no event.
        let now = Routes::of(trail.paths());
        let is_missed =
            |path: &PathBuf| !is_of_the_kernel(path) && !self.watched.contains_key(path);
        if now.steps != steps || now.holders.union(&now.ends).any(is_missed) {
            self.inbox.stir(self.inbox.mail());
        }
        is_covered
    }
}

fn receive(inbox: &Inbox, event: notify::Result<Event>) {
    const CLOSED: EventKind = EventKind::Access(AccessKind::Close(AccessMode::Write));
    let event = match event {
        Ok(event) if event.kind.is_access() && event.kind != CLOSED => return,
        Ok(event) if !event.need_rescan() => event,
        _ => return inbox.stir(inbox.mail()),
    };
    let (mut mail, mut matters) = (inbox.mail(), false);
    for path in event.paths {
        let is_step = mail.routes.steps.contains(&path);
        if !is_step && !path.parent().is_some_and(|folder| mail.routes.ends.contains(folder)) {
            continue;
        }
        matters = true;
        match event.kind {
            // Only Linux says when a writer is done.
            EventKind::Modify(ModifyKind::Data(_)) if cfg!(target_os = "linux") => {
                let since = mail.writers.entry(path).or_insert_with(Instant::now);
                // A file that no load has read may be a log, which is never closed.
                if is_step {
                    *since = Instant::now();
                }
            }
            CLOSED | EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_)) => {
                mail.writers.remove(&path);
            }
            _ => {}
        }
    }
    if matters {
        inbox.stir(mail);
    }
}

/// The way to `/dev/stdin` leads through these, and a watch there would hear of every program.
fn is_of_the_kernel(path: &Path) -> bool {
    path == Path::new("/dev") || path == Path::new("/dev/pts") || path.starts_with("/proc")
}

/// Whether only this machine changes the file system. Another's writes bring no event.
#[cfg(target_os = "linux")]
fn is_local(path: &Path) -> bool {
    const SHARED: [u32; 14] = [
        0x0000_6969, // NFS
        0x0000_517b, // SMB
        0xff53_4d42, // CIFS
        0xfe53_4d42, // SMB2
        0x6573_5546, // FUSE and virtiofs
        0x0102_1997, // 9P
        0x00c3_6400, // Ceph
        0x5346_414f, // OpenAFS
        0x6b41_4653, // kAFS
        0x786f_4256, // VirtualBox
        0x0116_1970, // GFS2
        0x7461_636f, // OCFS2
        0x0bd0_0bd0, // Lustre
        0x4750_4653, // GPFS
    ];
    rustix::fs::statfs(path).is_ok_and(|found| !SHARED.contains(&(found.f_type as u32)))
}

#[cfg(not(target_os = "linux"))]
fn is_local(_: &Path) -> bool {
    false
}
