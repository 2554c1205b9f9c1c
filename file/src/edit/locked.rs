//! Replacing a file so that a reader, a crash and a rival writer all meet a whole one.
//!
//! The new bytes go into `.NAME.new` beside the file, which is then renamed over it. Writers take turns through a
//! lock on `.NAME.lock`. The system releases that when a process dies, so a file that a kill leaves behind blocks nobody.

use confshape_core::issue::{Code, SourceError};
use std::{
    ffi::OsString,
    fs::{self, File, Metadata, TryLockError},
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
    thread,
    time::{Duration, Instant},
};

const LONGEST_WAIT: Duration = Duration::from_secs(30);
/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// A file that no other writer of this kind touches until this is dropped. It need not exist.
pub struct LockedFile {
    /// With its links followed, so that they stay links.
    path: PathBuf,
    /// The folders that were made for it, innermost first.
    made: Vec<PathBuf>,
    lock: Option<File>,
}

#[derive(Debug, thiserror::Error)]
pub enum WriteError {
    #[error("cannot write the file: {0}")]
    Io(#[from] io::Error),
    #[error("cannot write the file: it is read-only")]
    ReadOnly,
    #[error("cannot write the file: it is a folder, a pipe or a device")]
    NoFile,
    #[error("cannot write the file: its symbolic links form a circle")]
    LinkCircle,
    #[error("cannot lock the file: {} is not a plain file; remove it", .0.display())]
    OddLock(PathBuf),
    #[error("cannot lock the file: another process has been editing it for {LONGEST_WAIT:?}")]
    Busy,
}

impl LockedFile {
    /// Waits for the other writers.
    pub fn lock(path: &Path) -> Result<LockedFile, WriteError> {
        let mut file = LockedFile { path: follow_links(path)?, made: Vec::new(), lock: None };
        if file.path.file_name().is_none() || file.metadata()?.is_some_and(|it| !it.is_file()) {
            return Err(WriteError::NoFile);
        }
        let start = Instant::now();
        let mut misses = 0;
        while start.elapsed() < LONGEST_WAIT {
            match file.try_lock() {
                Ok(true) => return Ok(file),
                Ok(false) => misses = 0,
                // The writer before may just have cleaned up, but not time after time.
                Err(WriteError::Io(error))
                    if error.kind() == ErrorKind::NotFound && misses < 20 =>
                {
                    misses += 1;
                }
                Err(error) => return Err(error),
            }
            thread::sleep(Duration::from_millis(5));
        }
        Err(WriteError::Busy)
    }

    /// Whether users other than its owner may read the file.
    pub fn is_readable_by_others(&self) -> bool {
        #[cfg(unix)]
        if let Ok(Some(metadata)) = self.metadata() {
            return std::os::unix::fs::MetadataExt::mode(&metadata) & 0o004 != 0;
        }
        false
    }

    /// A file that exists keeps its mode. A new one that `is_private` gets 600.
    pub fn replace(&self, bytes: &[u8], is_private: bool) -> Result<(), WriteError> {
        let old = self.metadata()?;
        if let Some(old) = &old {
            // A rename asks only the folder for permission.
            if old.permissions().readonly() {
                return Err(WriteError::ReadOnly);
            }
            File::options().write(true).open(&self.path)?;
        }
        let new = self.beside("new");
        _ = fs::remove_file(&new);
        let written = write_new(&new, bytes, old.as_ref(), is_private)
            .and_then(|()| fs::rename(&new, &self.path));
        if written.is_err() {
            _ = fs::remove_file(&new);
        }
        written?;
        // This makes the rename outlast a power cut. Not every system lets a folder be opened.
        _ = File::open(self.folder()).and_then(|folder| folder.sync_all());
        Ok(())
    }

    fn try_lock(&mut self) -> Result<bool, WriteError> {
        let missing = self.folder().ancestors().take_while(|folder| !folder.exists());
        self.made.extend(missing.map(Path::to_owned).collect::<Vec<_>>());
        let path = self.beside("lock");
        // Neither call follows a link that somebody has left under this name.
        let opened = fs::create_dir_all(self.folder()).and_then(|()| File::create_new(&path));
        let opened = match opened {
            Err(error) if error.kind() == ErrorKind::AlreadyExists && self.folder().is_dir() => {
                if fs::symlink_metadata(&path).is_ok_and(|found| !found.is_file()) {
                    return Err(WriteError::OddLock(path));
                }
                // NFS locks only what is open for writing, which another user's file may not allow.
                File::options().write(true).open(&path).or_else(|_| File::open(&path))
            }
            opened => opened,
        };
        let lock = opened?;
        match lock.try_lock() {
            Ok(()) if is_still_at(&lock, &path) => self.lock = Some(lock),
            Ok(()) | Err(TryLockError::WouldBlock) => {}
            Err(TryLockError::Error(error)) => return Err(error.into()),
        }
        Ok(self.lock.is_some())
    }

    fn metadata(&self) -> io::Result<Option<Metadata>> {
        match fs::metadata(&self.path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            found => found.map(Some),
        }
    }

    fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    /// A name that starts with a dot is no drop-in.
    fn beside(&self, extension: &str) -> PathBuf {
        let mut name = OsString::from(".");
        name.extend([self.path.file_name().unwrap_or_default(), ".".as_ref(), extension.as_ref()]);
        self.path.with_file_name(name)
    }
}

impl Drop for LockedFile {
    fn drop(&mut self) {
        // Only Unix can tell a waiting writer that the file which it has opened is gone.
        if cfg!(unix) && self.lock.is_some() {
            _ = fs::remove_file(self.beside("lock"));
        }
        // A folder goes only if nothing was written into it.
        self.made.iter().for_each(|folder| _ = fs::remove_dir(folder));
    }
}

impl SourceError for WriteError {
    fn code(&self) -> Code {
        Code::Unwritable
    }
}

/// Unlike `fs::canonicalize`, this also follows a link to a file that is yet to be made.
fn follow_links(path: &Path) -> Result<PathBuf, WriteError> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        if !path.is_symlink() {
            return Ok(path);
        }
        path = path.with_file_name(fs::read_link(&path)?);
    }
    Err(WriteError::LinkCircle)
}

#[cfg_attr(not(unix), expect(unused_variables))]
fn write_new(
    path: &Path,
    bytes: &[u8],
    old: Option<&Metadata>,
    is_private: bool,
) -> io::Result<()> {
    let mut options = File::options();
    // The old file may hold secrets, so nobody else may open this one before it has the same mode.
    #[cfg(unix)]
    if is_private || old.is_some() {
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    let mut file = options.write(true).create_new(true).open(path)?;
    file.write_all(bytes)?;
    #[cfg(unix)]
    if let Some(old) = old {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but a member of its group can keep that.
        _ = fchown(&file, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(&file, None, Some(old.gid())));
        file.set_permissions(old.permissions())?;
    }
    file.sync_all()
}

#[cfg(unix)]
fn is_still_at(file: &File, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |found: Metadata| (found.dev(), found.ino());
    let held = file.metadata().map(identity).ok();
    held.is_some() && held == fs::symlink_metadata(path).map(identity).ok()
}

#[cfg(not(unix))]
fn is_still_at(_: &File, _: &Path) -> bool {
    true
}
