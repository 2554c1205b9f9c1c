//! Asking the system for events, and knowing when it cannot give them all.

#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(not(any(target_os = "linux", windows)), path = "portable.rs")]
mod system;

use crate::{Trail, inbox::Inbox, mounts::is_local, route::Routes, trail::Identity};
use std::{
    collections::BTreeMap,
    fs, mem,
    path::{Path, PathBuf},
    sync::Arc,
};
use system::System;

pub struct Events {
    system: System,
    inbox: Arc<Inbox>,
    watched: BTreeMap<PathBuf, Watch>,
}

#[derive(Clone, Copy, PartialEq)]
struct Watch {
    identity: Identity,
    interest: Interest,
}

/// Why a path is watched. Each asks for few events, so that other programs' work does not wake this one.
#[derive(Clone, Copy, PartialEq)]
enum Interest {
    /// A file is watched besides its folder, since it may be mounted there or have another name.
    Content,
    /// A folder in which a name may come or go.
    Names,
    /// A folder on the way, which may be renamed.
    Position,
}

impl Events {
    /// `None` if the system has no more to give.
    pub fn new(inbox: &Arc<Inbox>) -> Option<Events> {
        let system = System::new(Arc::clone(inbox))?;
        Some(Events { system, inbox: Arc::clone(inbox), watched: BTreeMap::new() })
    }

    /// Watches what the trail's paths lead through now. Tells whether every change will bring an event.
    pub fn update(&mut self, trail: &Trail) -> bool {
        let routes = Routes::of(trail.paths());
        let wanted = wanted(&routes);
        let lost = {
            let mut mail = self.inbox.mail();
            mail.unclosed.retain(|path| wanted.contains_key(path));
            mail.routes = routes;
            mem::take(&mut mail.lost_watches)
        };
        self.watched.retain(|path, watch| {
            let stays = wanted.get(path) == Some(watch) && !lost.contains(path);
            if !stays {
                self.system.unwatch(path);
            }
            stays
        });
        let mut is_covered = true;
        for (path, watch) in wanted {
            if !self.watched.contains_key(&path) && self.system.watch(&path, watch.interest) {
                self.watched.insert(path.clone(), watch);
                // What changed before the watch was set has sent no event, so the caller must look once more.
                self.inbox.wake(self.inbox.mail());
            }
            is_covered &= watch.interest == Interest::Position
                || (self.watched.contains_key(&path) && is_local(&path));
        }
        is_covered
    }
}

fn wanted(routes: &Routes) -> BTreeMap<PathBuf, Watch> {
    let watch = |path: &PathBuf| {
        let found = fs::metadata(path).ok().filter(|_| !is_of_the_kernel(path))?;
        let interest = match found.is_dir() {
            true if routes.holders.contains(path) || routes.ends.contains(path) => Interest::Names,
            true => Interest::Position,
            false if routes.ends.contains(path) => Interest::Content,
            false => return None,
        };
        Some((path.clone(), Watch { identity: Identity::of(path, &found), interest }))
    };
    routes.steps.union(&routes.holders).filter_map(watch).collect()
}

/// The way to `/dev/stdin` leads through these, and a watch there would hear of every program.
fn is_of_the_kernel(path: &Path) -> bool {
    path == Path::new("/dev") || path == Path::new("/dev/pts") || path.starts_with("/proc")
}
