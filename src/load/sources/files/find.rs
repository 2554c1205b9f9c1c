//! Looking for a file under each extension, and choosing among those that are there.

use super::{File, Load, Rank, error::FindError, text::Wanted, with_extension};
use crate::Found;
use confshape_core::{
    issue::{Draft, Source},
    layer::{Label, Layer, Place},
    shape::Program,
};
use confshape_file::formats::{self, EXTENSIONS};
use std::{
    fs, io,
    path::{Path, PathBuf},
};

/// The files that have this stem and a known extension. `None` if their folder cannot be searched.
pub fn with_stem(load: &Load, stem: &Path) -> Option<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for (extension, _) in EXTENSIONS {
        let path = with_extension(stem, extension);
        match load.inputs.disk.look(&load.inputs.locate(&path)?) {
            Ok(()) => paths.push(path),
            Err(error) if error.kind() == io::ErrorKind::PermissionDenied => return None,
            Err(_) => {}
        }
    }
    Some(paths)
}

/// Reads the one file among those that were found for one place, and tells whether there was any.
pub fn read_one(
    load: &mut Load,
    program: &Program<'_>,
    mut paths: Vec<PathBuf>,
    like: File<'_>,
) -> bool {
    paths.retain(|path| match formats::of(path).filter(|format| !formats::is_enabled(*format)) {
        Some(format) => {
            pass_over(load, Wanted { path, ..like.wanted }, FindError::Disabled(format));
            false
        }
        None => true,
    });
    let wanted = |path| Wanted { path, required: false, ..like.wanted };
    match &paths[..] {
        [] => return false,
        [path] if is_stream(load, path) => refuse(load, wanted(path), FindError::NoFile, like.rank),
        [path] => return super::read(load, program, File { wanted: wanted(path), ..like }),
        [first, rivals @ ..] => {
            for rival in rivals {
                refuse(load, wanted(rival), FindError::Rival(wanted(first).name()), like.rank);
            }
            load.note(wanted(first).name(), Found::Unreadable);
        }
    }
    true
}

pub fn pass_over(load: &mut Load, wanted: Wanted<'_>, reason: FindError) {
    let label = Label::new(Source::File, wanted.name());
    load.findings.warn(Draft::new(reason).at(&label, Place::default()));
    load.note(wanted.name(), Found::PassedOver);
}

fn refuse(load: &mut Load, wanted: Wanted<'_>, reason: FindError, rank: Rank) {
    let mut layer = Layer::new(Source::File, wanted.name());
    load.refuse(&mut layer, reason, Place::default());
    load.add(rank, layer);
    load.note(wanted.name(), Found::Unreadable);
}

/// Opening a pipe that nobody named would hang the program. A link to /dev/null is how a drop-in is switched off.
fn is_stream(load: &Load, path: &Path) -> bool {
    let Some(path) = load.inputs.locate(path) else { return false };
    fs::metadata(&path).is_ok_and(|found| !found.is_file() && !found.is_dir())
        && !fs::canonicalize(&path).is_ok_and(|target| target == Path::new("/dev/null"))
}
