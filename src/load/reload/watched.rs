//! The files that `watch` fields name. A reload compares their content, and so the watcher follows them.

use confshape_core::value::Value;
use confshape_env::disk::{Disk, ReadError};
use std::{
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::{Path, PathBuf},
};

/// The paths in a value. The program opens them itself, so the loader's `dir` does not count.
pub fn paths(value: &Value, disk: &Disk) -> Vec<PathBuf> {
    match value.plain() {
        Value::Text(text) if !text.is_empty() => vec![disk.start.join(text.as_str())],
        Value::Bytes(bytes) if !bytes.is_empty() => vec![disk.start.join(bytes)],
        Value::List(items) => items.iter().flat_map(|item| paths(item, disk)).collect(),
        Value::Map(pairs) => pairs.iter().flat_map(|(_, item)| paths(item, disk)).collect(),
        _ => Vec::new(),
    }
}

/// A digest of what is at the paths, in any order. A folder stands for the files that are directly in it.
pub fn content(paths: &[PathBuf], disk: &Disk) -> u64 {
    let of_path = |path: &PathBuf| {
        let mut hasher = DefaultHasher::new();
        hash_file(path, disk, &mut hasher);
        let listed = if path.is_dir() { disk.list(path).unwrap_or_default() } else { Vec::new() };
        for entry in listed.iter().filter(|entry| !entry.is_folder) {
            entry.name.hash(&mut hasher);
            hash_file(&path.join(&entry.name), disk, &mut hasher);
        }
        hasher.finish()
    };
    paths.iter().map(of_path).fold(0, u64::wrapping_add)
}

fn hash_file(path: &Path, disk: &Disk, hasher: &mut DefaultHasher) {
    // Reading a pipe would hang, or take what is meant for the program.
    if disk.look(path).is_err() || !path.is_file() {
        return;
    }
    match disk.read(path) {
        Ok(bytes) => bytes.hash(hasher),
        // It is too large, or not for this user to read.
        Err(ReadError::TooLarge | ReadError::Io(_)) => {
            fs::metadata(path).ok().map(|found| (found.len(), found.modified().ok())).hash(hasher)
        }
        Err(_) => {}
    }
}
