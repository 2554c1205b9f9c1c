//! The file system as one load sees it. Every file of every source is read through here.

mod decode;
mod encode;
mod error;
mod volume;

pub use decode::{Decoded, Encoding, decode};
pub use encode::Encoded;
pub use error::{DecodeError, EncodeError, ReadError, Thing, Unreadable};

use confshape_core::{
    layer::{Raw, limits::MAX_BYTES},
    shape::{Kind, Type},
};
use std::{
    cell::{OnceCell, RefCell},
    fs::{self, File},
    io::{self, Read},
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};
use volume::Volume;

#[derive(Default)]
pub struct Disk {
    /// The base of relative paths.
    pub dir: Option<PathBuf>,
    /// What stands for the working folder, if the process has left the one that counts. Otherwise it is empty.
    pub start: PathBuf,
    volumes: RefCell<Vec<Volume>>,
    pub pipes: OnceCell<Pipes>,
    /// Told of each path just before it is read or looked for.
    pub witness: Option<Witness>,
    /// Gives what a file will hold, while an edit of it is being checked.
    pub stand_in: Option<StandIn>,
}

/// What pipes and devices gave, since they give it only once. The loads of one live value share it.
pub type Pipes = Arc<Mutex<Vec<(PathBuf, Vec<u8>)>>>;

type StandIn = Box<dyn Fn(&Path) -> Option<Vec<u8>> + Send>;
type Witness = Box<dyn Fn(&Path) + Send>;

impl Disk {
    pub fn locate(&self, path: &Path) -> PathBuf {
        self.start.join(self.dir.as_deref().unwrap_or(Path::new(""))).join(path)
    }

    /// Whether anything is at a path that has been located. A link that leads nowhere counts, as does a pipe that was read.
    pub fn look(&self, path: &Path) -> io::Result<()> {
        self.announce(path);
        let is_pipe = self.pipes().iter().any(|(pipe, _)| *pipe == absolute(path));
        if is_pipe || self.stand_in_for(path).is_some() {
            Ok(())
        } else {
            fs::symlink_metadata(path).map(drop)
        }
    }

    /// The bytes at a path that has been located.
    pub fn read(&self, path: &Path) -> Result<Vec<u8>, ReadError> {
        self.announce(path);
        if let Some(bytes) = self.stand_in_for(path) {
            return Ok(bytes);
        }
        if let Some((root, inside)) = volume::around(path) {
            return self.in_volume(root, |volume| volume.read(&inside)).map_err(
                |error| match error {
                    _ if error.is_absence() && volume::stays_dangling(path) => {
                        ReadError::DanglingLink
                    }
                    error => error,
                },
            );
        }
        if path.is_file() {
            return read_now(path);
        }
        let mut pipes = self.pipes();
        if let Some((_, bytes)) = pipes.iter().find(|(pipe, _)| *pipe == absolute(path)) {
            return Ok(bytes.clone());
        }
        let bytes = read_now(path)?;
        // A file may have been made there in the meantime, and a link to /dev/null may give way to one.
        if !path.is_file() && !is_null(path) {
            pipes.push((absolute(path), bytes.clone()));
        }
        Ok(bytes)
    }

    /// Whether a path cannot be reached because the working folder cannot be searched.
    pub fn is_shut_out(&self, path: &Path) -> bool {
        let folder = self.locate(Path::new("."));
        let is_inside = path.is_relative() || (folder.is_absolute() && path.starts_with(&folder));
        is_inside
            && fs::metadata(folder)
                .is_err_and(|error| error.kind() == io::ErrorKind::PermissionDenied)
    }

    /// A file that holds one value: all of it, less one final line end. Text loses its byte-order mark too.
    pub fn value(&self, path: &Path, ty: &Type<'_>, thing: Thing) -> Raw {
        let mut bytes = match self.read(path) {
            Ok(bytes) if ty.is_leaf() && matches!(ty.kind(), Some(Kind::OsText)) => bytes,
            Ok(bytes) => decode::without_mark(bytes),
            Err(error) => return Raw::broken(Unreadable(thing, error)),
        };
        if bytes.pop_if(|last| *last == b'\n').is_some() {
            bytes.pop_if(|last| *last == b'\r');
        }
        String::from_utf8(bytes).map_or_else(|error| not_text(error.into_bytes()), Raw::text)
    }

    /// What is in a folder that has been located, by name, less the names that start with a dot.
    pub fn list(&self, folder: &Path) -> Result<Vec<Listed>, ReadError> {
        self.announce(folder);
        let mut listed = Vec::new();
        if let Some((root, inside)) = volume::around(folder).or_else(|| volume::at(folder)) {
            listed = self.in_volume(root, |volume| Ok(volume.list(&inside)))?;
        }
        if volume::around(folder).is_none() {
            for entry in fs::read_dir(folder).map_err(|error| explain(folder, error))? {
                let path = entry?.path();
                let is_own = !volume::is_link_into(&path) || volume::stays_dangling(&path);
                if let Some(name) =
                    path.file_name().and_then(|name| name.to_str()).filter(|_| is_own)
                {
                    listed.push(Listed { name: name.to_owned(), is_folder: path.is_dir() });
                }
            }
        }
        listed.retain(|entry| !entry.name.starts_with('.'));
        listed.sort();
        listed.dedup();
        Ok(listed)
    }

    fn pipes(&self) -> MutexGuard<'_, Vec<(PathBuf, Vec<u8>)>> {
        self.pipes.get_or_init(Pipes::default).lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn stand_in_for(&self, path: &Path) -> Option<Vec<u8>> {
        self.stand_in.as_ref()?(path)
    }

    fn announce(&self, path: &Path) {
        self.witness.iter().for_each(|witness| witness(path));
    }

    fn in_volume<R>(
        &self,
        root: &Path,
        work: impl FnOnce(&Volume) -> Result<R, ReadError>,
    ) -> Result<R, ReadError> {
        let (root, mut volumes) =
            (fs::canonicalize(Path::new(".").join(root))?, self.volumes.borrow_mut());
        let position =
            volumes.iter().position(|volume| volume.root == root).unwrap_or(volumes.len());
        if position == volumes.len() {
            volumes.push(Volume::capture(root)?);
        }
        work(&volumes[position])
    }
}

/// A name in a folder.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Listed {
    pub name: String,
    pub is_folder: bool,
}

/// Whether a path leads to /dev/null.
pub fn is_null(path: &Path) -> bool {
    fs::canonicalize(path).is_ok_and(|target| target == Path::new("/dev/null"))
}

fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

/// A file or a pipe. A device that never ends stops at the limit.
fn read_now(path: &Path) -> Result<Vec<u8>, ReadError> {
    let file = File::open(path).map_err(|error| explain(path, error))?;
    let expected = file.metadata().map_or(0, |metadata| metadata.len().min(MAX_BYTES as u64));
    let mut bytes = Vec::with_capacity(expected as usize + 1);
    file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_BYTES { Err(ReadError::TooLarge) } else { Ok(bytes) }
}

/// "No such file" is puzzling for a name that `ls` shows.
fn explain(path: &Path, error: io::Error) -> ReadError {
    match ReadError::from(error) {
        error if error.is_absence() && path.is_symlink() => ReadError::DanglingLink,
        error => error,
    }
}

fn not_text(bytes: Vec<u8>) -> Raw {
    #[cfg(unix)]
    return Raw::Bytes(std::os::unix::ffi::OsStringExt::from_vec(bytes));
    #[cfg(not(unix))]
    {
        drop(bytes);
        Raw::broken(DecodeError::File)
    }
}
