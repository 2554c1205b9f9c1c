//! Looking for writers among the open files that /proc lists.
//!
//! A lease would give the answer at once, but only the file's owner may take one, and a writer who comes meanwhile
//! makes the kernel send this program a signal that ends it.

use super::Writing;
use crate::mounts::is_local;
use rustix::{
    fs::{AtFlags, CWD, Statx, StatxFlags, statx},
    process::geteuid,
};
use std::{collections::HashSet, fs, io, os::unix::fs::MetadataExt, path::Path};

/// The kernel gives this number to the PID namespace that holds all others.
const OUTERMOST_NAMESPACE: &str = "pid:[4026531836]";

/// The files that the visible processes have open for writing.
#[derive(Default)]
struct OpenFiles {
    inodes: HashSet<Inode>,
    has_hidden_processes: bool,
}

type Inode = (u32, u32, u64);

pub fn states(files: &[&Path]) -> Vec<Writing> {
    let Some(open) = OpenFiles::scan() else { return vec![Writing::Unknown; files.len()] };
    files.iter().map(|file| open.state(file)).collect()
}

impl OpenFiles {
    /// `None` if /proc is not mounted.
    fn scan() -> Option<OpenFiles> {
        fs::metadata("/proc/self/fd").ok()?;
        let mut open = OpenFiles::default();
        for process in fs::read_dir("/proc").ok()?.flatten() {
            if process.file_name().as_encoded_bytes().iter().all(u8::is_ascii_digit)
                && let Err(error) = open.add_process(&process.path())
            {
                open.has_hidden_processes |= error.kind() == io::ErrorKind::PermissionDenied;
            }
        }
        Some(open)
    }

    fn add_process(&mut self, process: &Path) -> io::Result<()> {
        for link in fs::read_dir(process.join("fd"))? {
            let link = link?;
            // The link's own mode says how the file was opened.
            if link.metadata().is_ok_and(|link| link.mode() & 0o200 != 0) {
                match status(&link.path()) {
                    Ok(file) => _ = self.inodes.insert(inode(&file)),
                    Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {
                        return Err(error);
                    }
                    Err(_) => {}
                }
            }
        }
        Ok(())
    }

    fn state(&self, path: &Path) -> Writing {
        let Ok(file) = status(path) else { return Writing::Unknown };
        let user = geteuid();
        let sees_owner =
            file.stx_uid == user.as_raw() || (user.is_root() && !self.has_hidden_processes);
        if self.inodes.contains(&inode(&file)) {
            Writing::Open
        } else if sees_owner && is_local(path) && !is_in_container_volume(&file) {
            Writing::Finished
        } else {
            Writing::Unknown
        }
    }
}

/// The host and other containers write to a volume, and /proc lists none of their processes.
fn is_in_container_volume(file: &Statx) -> bool {
    let namespace = fs::read_link("/proc/self/ns/pid");
    let is_on_host = namespace.is_ok_and(|name| name == Path::new(OUTERMOST_NAMESPACE));
    // Before Linux 5.8, every mount's number is given as 0.
    let is_on_root = |root: Statx| root.stx_mnt_id != 0 && root.stx_mnt_id == file.stx_mnt_id;
    !is_on_host && !status(Path::new("/")).is_ok_and(is_on_root)
}

/// It asks no server, so another program's file on a dead network mount cannot hang it.
fn status(path: &Path) -> io::Result<Statx> {
    let wanted = StatxFlags::INO | StatxFlags::UID | StatxFlags::MNT_ID;
    Ok(statx(CWD, path, AtFlags::STATX_DONT_SYNC, wanted)?)
}

fn inode(file: &Statx) -> Inode {
    (file.stx_dev_major, file.stx_dev_minor, file.stx_ino)
}
