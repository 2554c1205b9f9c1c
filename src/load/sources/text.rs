//! The text of a .env or config file.

use crate::{Found, load::Intake};
use confshape_core::{
    issue::Draft,
    layer::{Dialect, Layer, Place, Trust},
    value::REDACTED,
};
use confshape_env::disk::{self, Decoded, ReadError, Thing, Unreadable};
use std::{
    io::ErrorKind,
    path::{Path, PathBuf},
};

/// A file as it was named.
#[derive(Clone)]
pub struct Wanted {
    pub path: PathBuf,
    pub required: bool,
    /// Set if the path may hold a secret.
    pub secret: bool,
    pub trust: Trust,
}

impl Wanted {
    pub fn new(path: impl Into<PathBuf>, required: bool, trust: Trust) -> Self {
        Wanted { path: path.into(), required, secret: false, trust }
    }

    /// What messages call the file.
    pub fn name(&self) -> String {
        if self.secret { REDACTED.to_owned() } else { self.path.to_string_lossy().into_owned() }
    }
}

/// `None` if the file is reported as unreadable, or is absent and not required.
pub fn read(intake: &mut Intake, wanted: &Wanted, layer: &mut Layer) -> Option<Decoded> {
    layer.trust = wanted.trust;
    let outcome = decoded(intake, wanted, layer);
    intake.note(wanted.name(), *outcome.as_ref().err().unwrap_or(&Found::Read));
    outcome.ok()
}

fn decoded(intake: &mut Intake, wanted: &Wanted, layer: &mut Layer) -> Result<Decoded, Found> {
    let required = wanted.required;
    let Some(path) = intake.system.locate(&wanted.path) else {
        if required {
            intake.refuse(layer, Unreadable(Thing::File, ReadError::NoHome), Place::default());
        }
        return Err(Found::PassedOver);
    };
    layer.folder = path.parent().map(Path::to_owned);
    let disk = &intake.system.disk;
    match disk.read(&path).map(|bytes| disk::decode(bytes, intake.system.encoding)) {
        Ok(Ok(decoded)) => return Ok(decoded),
        Ok(Err(error)) => intake.refuse(layer, error, Place::default()),
        Err(error) if error.is_absence() => {
            if required {
                intake.refuse(layer, Unreadable(Thing::File, error), Place::default());
            }
            return Err(Found::Missing);
        }
        // Python's virtual environments are often folders named `.env`.
        Err(_) if !required && layer.dialect != Dialect::Tree && path.is_dir() => {
            return Err(Found::PassedOver);
        }
        // `sudo -u` leaves a service in a folder that it may not look into.
        Err(error)
            if !required
                && error.kind() == Some(ErrorKind::PermissionDenied)
                && disk.is_shut_out(&path) =>
        {
            let draft = Draft::new(Unreadable(Thing::File, ReadError::Unsearchable));
            intake.findings.warn(draft.at(&layer.label, Place::default()));
        }
        Err(error) => intake.refuse(layer, Unreadable(Thing::File, error), Place::default()),
    }
    Err(Found::Unreadable)
}
