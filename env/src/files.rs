//! Reading files within the size limit.

use crate::decode;
use confshape_core::{layer::Raw, limits::MAX_BYTES};
use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

/// A file or a pipe. A device that never ends stops at the limit.
pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let expected = file.metadata().map_or(0, |metadata| metadata.len().min(MAX_BYTES as u64));
    let mut bytes = Vec::with_capacity(expected as usize + 1);
    file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_BYTES {
        return Err(io::Error::new(
            io::ErrorKind::FileTooLarge,
            "it is larger than the limit of 16 MiB",
        ));
    }
    Ok(bytes)
}

/// A file that holds one value: all of it, less a byte-order mark and one final line end.
pub fn value(path: &Path) -> io::Result<Raw> {
    let mut bytes = decode::without_mark(read(path)?);
    if bytes.pop_if(|last| *last == b'\n').is_some() {
        bytes.pop_if(|last| *last == b'\r');
    }
    Ok(String::from_utf8(bytes).map_or_else(|error| not_text(error.into_bytes()), Raw::Text))
}

/// Whether nothing is at a path. A link that leads nowhere is something, and reading it fails.
pub fn is_absent(path: &Path, error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory)
        && !path.is_symlink()
}

#[cfg(unix)]
fn not_text(bytes: Vec<u8>) -> Raw {
    Raw::Bytes(std::os::unix::ffi::OsStringExt::from_vec(bytes))
}

#[cfg(not(unix))]
fn not_text(_: Vec<u8>) -> Raw {
    Raw::broken(confshape_core::issue::Code::Encoding, "the file is not UTF-8")
}
