//! Whether a project's file belongs to somebody who may configure this program.

use super::error::FindError;
use crate::load::system::System;
use confshape_core::shape::Program;
use std::{fs, path::Path};

/// Set unless the file and the link to it are owned by this user, or by root, who could change any file.
#[cfg(unix)]
pub fn objection(path: &Path, system: &System, program: &Program<'_>) -> Option<FindError> {
    use std::os::unix::fs::MetadataExt;
    let trusted = [0, rustix::process::geteuid().as_raw()];
    let owners = [fs::symlink_metadata(path), fs::metadata(path)].into_iter().flatten();
    let owner = owners.map(|found| found.uid()).find(|owner| !trusted.contains(owner))?;
    if system.variables.path("SUDO_UID") != Some(owner.to_string().into()) {
        return Some(FindError::Foreign);
    }
    let mut way = None;
    confshape_core::shape::walk_program(program, &mut |site, field| {
        if field.extras().is_config_file() && way.is_none() {
            way = site.argument().or_else(|| site.variable());
        }
    });
    Some(FindError::UnderSudo { way })
}

/// Set unless the file and the link to it are owned by this user, or by the administrators if the user is one.
#[cfg(windows)]
pub fn objection(path: &Path, _: &System, _: &Program<'_>) -> Option<FindError> {
    let is_own =
        |path: &Path| gix_sec::identity::is_path_owned_by_current_user(path).unwrap_or(false);
    let is_trusted = is_own(path) && fs::canonicalize(path).is_ok_and(|target| is_own(&target));
    (!is_trusted).then_some(FindError::Foreign)
}

#[cfg(not(any(unix, windows)))]
pub fn objection(_: &Path, _: &System, _: &Program<'_>) -> Option<FindError> {
    None
}
