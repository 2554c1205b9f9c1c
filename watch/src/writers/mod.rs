//! Finding out whether a file is open for writing. Events cannot tell, since the open may come before the watch.

#[cfg(target_os = "linux")]
mod linux;

#[cfg(target_os = "linux")]
use linux::states;

use crate::mounts::is_local;
use std::{fs, path::Path, time::Duration};

/// A writer who has written nothing for so long counts as finished.
pub const MOST_PAUSE: Duration = Duration::from_secs(3);

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Writing {
    Finished,
    /// The system does not show this program all who may have the file open.
    Unknown,
    Open,
}

/// The worst state among these files.
pub fn writing(files: &[&Path]) -> Writing {
    if files.is_empty() {
        return Writing::Finished;
    }
    let states = files.iter().zip(states(files)).map(|(file, state)| match state {
        Writing::Unknown if is_old(file) => Writing::Finished,
        state => state,
    });
    states.max().unwrap_or(Writing::Finished)
}

fn is_old(file: &Path) -> bool {
    let modified = fs::metadata(file).and_then(|found| found.modified());
    is_local(file) && modified.is_ok_and(|time| time.elapsed().is_ok_and(|age| age >= MOST_PAUSE))
}

/// Windows refuses an open that denies writing to others while one of them may write.
#[cfg(windows)]
fn states(files: &[&Path]) -> Vec<Writing> {
    use std::os::windows::fs::OpenOptionsExt;
    const SHARE_READ_AND_DELETE: u32 = 0x1 | 0x4;
    const SHARING_VIOLATION: i32 = 32;
    let state = |file: &&Path| match fs::File::options()
        .read(true)
        .share_mode(SHARE_READ_AND_DELETE)
        .open(file)
    {
        Ok(_) => Writing::Finished,
        Err(error) if error.raw_os_error() == Some(SHARING_VIOLATION) => Writing::Open,
        Err(_) => Writing::Unknown,
    };
    files.iter().map(state).collect()
}

#[cfg(not(any(target_os = "linux", windows)))]
fn states(files: &[&Path]) -> Vec<Writing> {
    vec![Writing::Unknown; files.len()]
}
