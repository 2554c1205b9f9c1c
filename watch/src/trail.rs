//! What a load saw at each path that it read or looked for.

use crate::writers::{self, Writing};
use std::{
    collections::{BTreeMap, BTreeSet},
    fs::{self, File, Metadata},
    hash::{DefaultHasher, Hash, Hasher},
    io::{self, Read},
    path::{self, Path, PathBuf},
    time::SystemTime,
};

/// No load reads a larger file, so the rest cannot matter.
const MOST_HASHED: u64 = 16 << 20;

#[derive(Clone, Default)]
pub struct Trail {
    stamps: BTreeMap<PathBuf, Stamp>,
    /// The files that were cut to nothing, and that nobody has written since.
    truncated: BTreeSet<PathBuf>,
}

#[derive(Clone, PartialEq)]
enum Stamp {
    /// No finished load has looked there, so whatever is there is new.
    Unread,
    Missing,
    /// Times alone would miss a second write within one tick of the clock.
    File {
        identity: Identity,
        owners: Owners,
        modified: Option<SystemTime>,
        len: u64,
        content: Hashed,
    },
    Folder {
        names: Hashed,
    },
    /// A pipe or a device, which must not be opened.
    Stream,
    Unreachable(io::ErrorKind),
}

type Hashed = Result<u64, io::ErrorKind>;

/// The users who own a file and the link to it. A project's file counts only if they are trusted.
type Owners = [Option<u32>; 2];

/// Tells a file from another that has taken its name.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Identity {
    inode: (u64, u64),
    created: Option<SystemTime>,
}

/// What has gone from a path, and may be about to return.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Loss {
    File,
    Folder,
    Content,
}

impl Trail {
    /// Call it before the path is read, so that no change can fall between the two unseen.
    pub fn note(&mut self, path: &Path) {
        if let Ok(path) = path::absolute(Path::new(".").join(path)) {
            self.stamps.entry(path).or_insert_with_key(|path| Stamp::of(path));
        }
    }

    /// Whether every path still holds what it held.
    pub fn is_current(&self) -> bool {
        self.stamps.iter().all(|(path, stamp)| Stamp::of(path) == *stamp)
    }

    /// Whether the two saw the same at the paths that both have.
    pub fn agrees_with(&self, other: &Trail) -> bool {
        self.stamps.iter().all(|(path, own)| other.stamps.get(path).is_none_or(|it| it == own))
    }

    /// Finds the files that were emptied in place since an earlier trail, and gives the first.
    pub fn truncated_since(&mut self, earlier: &Trail) -> Option<&Path> {
        for (path, stamp) in &self.stamps {
            if let (
                Stamp::File { identity, len: 0, .. },
                Some(Stamp::File { identity: same, len, .. }),
            ) = (stamp, earlier.stamps.get(path))
                && identity == same
                && (*len > 0 || earlier.truncated.contains(path))
            {
                self.truncated.insert(path.clone());
            }
        }
        self.truncated.first().map(PathBuf::as_path)
    }

    /// A file that could be read in an earlier trail, and whose permissions or whose folder's have kept this one from it.
    pub fn denied_since<'e>(&self, earlier: &'e Trail) -> Option<&'e Path> {
        let denied = self.stamps.iter().filter(|(_, stamp)| stamp.is_denied());
        let folders = Vec::from_iter(denied.filter_map(|(path, _)| path.parent()));
        let is_lost = |(path, stamp): &(&PathBuf, &Stamp)| {
            matches!(stamp, Stamp::File { content: Ok(_), .. })
                && folders.iter().any(|folder| path.starts_with(folder))
                && self.stamps.get(*path).is_none_or(Stamp::is_denied)
                && !matches!(Stamp::of(path), Stamp::Missing)
        };
        earlier.stamps.iter().find(is_lost).map(|(path, _)| path.as_path())
    }

    /// Whether a file that the other trail does not have may still be being written.
    pub fn has_unfinished_file_beyond(&self, other: &Trail) -> bool {
        let mut files = self.files_changed_since(other);
        files.retain(|file| !other.stamps.contains_key(*file));
        writers::writing(&files) != Writing::Finished
    }

    pub(crate) fn files_changed_since(&self, earlier: &Trail) -> Vec<&Path> {
        let files = self.stamps.iter().filter(|(_, stamp)| matches!(stamp, Stamp::File { .. }));
        let changed = files.filter(|(path, stamp)| earlier.stamps.get(*path) != Some(stamp));
        changed.map(|(path, _)| path.as_path()).collect()
    }

    /// Follows the other trail's paths as well.
    pub(crate) fn add_unread(&mut self, other: &Trail) {
        for path in other.paths() {
            self.stamps.entry(path.to_owned()).or_insert(Stamp::Unread);
        }
    }

    /// The same paths as they are now.
    pub(crate) fn again(&self) -> Trail {
        let stamps = self.paths().map(|path| (path.to_owned(), Stamp::of(path))).collect();
        Trail { stamps, truncated: BTreeSet::new() }
    }

    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.stamps.keys().map(PathBuf::as_path)
    }

    pub(crate) fn loss_since(&self, earlier: &Trail) -> Option<Loss> {
        let loss = |(path, now): (&PathBuf, &Stamp)| match (earlier.stamps.get(path)?, now) {
            (Stamp::File { len: 1.., .. }, Stamp::File { len: 0, .. }) => Some(Loss::Content),
            (Stamp::File { .. }, Stamp::Missing) if path.parent()?.exists() => Some(Loss::File),
            (Stamp::File { .. } | Stamp::Folder { .. }, Stamp::Missing) => Some(Loss::Folder),
            _ => None,
        };
        self.stamps.iter().filter_map(loss).max()
    }
}

impl Stamp {
    fn is_denied(&self) -> bool {
        matches!(
            self,
            Stamp::Unreachable(kind) | Stamp::File { content: Err(kind), .. } | Stamp::Folder { names: Err(kind) }
                if *kind == io::ErrorKind::PermissionDenied
        )
    }

    fn of(path: &Path) -> Stamp {
        use io::ErrorKind::{NotADirectory, NotFound};
        match fs::metadata(path) {
            Ok(found) if found.is_file() => Stamp::File {
                identity: Identity::of(path, &found),
                owners: [owner(&found), fs::symlink_metadata(path).ok().as_ref().and_then(owner)],
                modified: found.modified().ok(),
                len: found.len(),
                content: hash_content(path).map_err(|error| error.kind()),
            },
            Ok(found) if found.is_dir() => {
                Stamp::Folder { names: hash_names(path).map_err(|error| error.kind()) }
            }
            Ok(_) => Stamp::Stream,
            Err(error)
                if matches!(error.kind(), NotFound | NotADirectory) && !path.is_symlink() =>
            {
                Stamp::Missing
            }
            Err(error) => Stamp::Unreachable(error.kind()),
        }
    }
}

impl Identity {
    /// Linux gives a deleted file's number to the next one, so the time tells them apart.
    #[cfg(unix)]
    pub(crate) fn of(_: &Path, metadata: &Metadata) -> Identity {
        use std::os::unix::fs::MetadataExt;
        Identity { inode: (metadata.dev(), metadata.ino()), created: metadata.created().ok() }
    }

    /// Windows gives a new file the creation time of the one whose name it takes, so only the number counts.
    #[cfg(windows)]
    pub(crate) fn of(path: &Path, _: &Metadata) -> Identity {
        let found =
            winapi_util::Handle::from_path_any(path).and_then(winapi_util::file::information);
        let inode = found.map_or((0, 0), |it| (it.volume_serial_number(), it.file_index()));
        Identity { inode, created: None }
    }

    #[cfg(not(any(unix, windows)))]
    pub(crate) fn of(_: &Path, metadata: &Metadata) -> Identity {
        Identity { inode: (0, 0), created: metadata.created().ok() }
    }
}

#[cfg(unix)]
fn owner(metadata: &Metadata) -> Option<u32> {
    Some(std::os::unix::fs::MetadataExt::uid(metadata))
}

#[cfg(not(unix))]
fn owner(_: &Metadata) -> Option<u32> {
    None
}

fn hash_content(path: &Path) -> io::Result<u64> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MOST_HASHED).read_to_end(&mut bytes)?;
    Ok(hashed(bytes))
}

/// A load passes over names that start with a dot, such as an editor's swap file.
fn hash_names(folder: &Path) -> io::Result<u64> {
    let names = fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name()));
    let mut names = names.collect::<io::Result<BTreeSet<_>>>()?;
    names.retain(|name| !name.as_encoded_bytes().starts_with(b"."));
    Ok(hashed(names))
}

fn hashed(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
