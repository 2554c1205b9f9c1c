//! Kubernetes volumes. Their files are links through `..data`, which the kubelet points at a new folder to update
//! them all at once, and then it deletes the old folder. A load takes one whole generation when it first needs a file.

use super::{Listed, ReadError, read_now};
use std::{
    fs, io,
    path::{Component, Path, PathBuf},
    thread,
    time::Duration,
};

const DATA: &str = "..data";

/// The kubelet updates a volume about once a minute, so a second attempt is already rare.
const MOST_ATTEMPTS: usize = 1000;

/// One generation of a volume.
pub struct Volume {
    pub root: PathBuf,
    /// By their paths inside it.
    files: Vec<(PathBuf, Result<Vec<u8>, ReadError>)>,
}

/// The volume that a path leads into, and the path inside it.
pub fn around(path: &Path) -> Option<(&Path, PathBuf)> {
    path.ancestors().find_map(|link| {
        let (root, rest) = (link.parent()?, path.strip_prefix(link).ok()?);
        let target = fs::read_link(link).ok()?;
        let start =
            if link.ends_with(DATA) { Path::new("") } else { target.strip_prefix(DATA).ok()? };
        Some((root, start.components().chain(rest.components()).collect()))
    })
}

/// The same for the volume's own folder.
pub fn at(folder: &Path) -> Option<(&Path, PathBuf)> {
    folder.join(DATA).is_symlink().then(|| (folder, PathBuf::new()))
}

pub fn is_link_into(path: &Path) -> bool {
    fs::read_link(path).is_ok_and(|target| target.starts_with(DATA))
        && path.with_file_name(DATA).is_symlink()
}

/// Whether a link into a volume is broken for good. The kubelet removes that of a deleted key just after the update.
pub fn stays_dangling(path: &Path) -> bool {
    let dangles = || path.is_symlink() && !path.exists();
    let after_a_pause = |_| {
        thread::sleep(Duration::from_millis(10));
        dangles()
    };
    dangles() && (0..10).all(after_a_pause)
}

impl Volume {
    pub fn capture(root: PathBuf) -> Result<Volume, ReadError> {
        let link = root.join(DATA);
        for _ in 0..MOST_ATTEMPTS {
            let (target, mut paths) = (fs::read_link(&link)?, Vec::new());
            let (generation, is_current) =
                (root.join(&target), || fs::read_link(&link).is_ok_and(|now| now == target));
            let listed = gather(&generation, Path::new(""), &mut paths);
            // A folder that is being deleted lists only some of its files.
            if !is_current() {
                continue;
            }
            listed?;
            let files: Vec<_> = paths
                .into_iter()
                .map(|path| (path.clone(), read_now(&generation.join(path))))
                .collect();
            if files.iter().all(|(_, content)| content.is_ok()) || is_current() {
                return Ok(Volume { root, files });
            }
        }
        Err(ReadError::Restless)
    }

    pub fn read(&self, inside: &Path) -> Result<Vec<u8>, ReadError> {
        match self.files.iter().find(|(path, _)| path.starts_with(inside)) {
            Some((path, content)) if path == inside => content.clone(),
            Some(_) => Err(io::Error::from(io::ErrorKind::IsADirectory).into()),
            None => Err(io::Error::from(io::ErrorKind::NotFound).into()),
        }
    }

    pub fn list(&self, inside: &Path) -> Vec<Listed> {
        let listed = self.files.iter().filter_map(|(path, _)| {
            let mut rest = path.strip_prefix(inside).ok()?.components();
            let Component::Normal(name) = rest.next()? else { return None };
            Some(Listed { name: name.to_str()?.to_owned(), is_folder: rest.next().is_some() })
        });
        listed.collect()
    }
}

/// The files below a folder. The kubelet makes no links there, so none that leads to a folder is followed.
fn gather(generation: &Path, inside: &Path, paths: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(generation.join(inside))? {
        let entry = entry?;
        let (path, kind) = (inside.join(entry.file_name()), entry.file_type()?);
        if kind.is_dir() {
            gather(generation, &path, paths)?;
        } else if kind.is_file() || entry.path().is_file() {
            paths.push(path);
        }
    }
    Ok(())
}
