//! The text of a .env or config file.

use super::Load;
use crate::Found;
use confshape_core::{
    issue::{Draft, Source},
    layer::{Layer, Place},
    value::REDACTED,
};
use confshape_env::disk::{self, Decoded, ReadError, Thing, Unreadable};
use std::{io::ErrorKind, path::Path};

/// A file as it was named.
#[derive(Clone, Copy)]
pub struct Wanted<'w> {
    pub path: &'w Path,
    pub required: bool,
    /// Set if the path may hold a secret.
    pub secret: bool,
}

impl<'w> Wanted<'w> {
    pub fn new(path: &'w Path, required: bool) -> Self {
        Wanted { path, required, secret: false }
    }

    /// What messages call the file.
    pub fn name(&self) -> String {
        if self.secret { REDACTED.to_owned() } else { self.path.to_string_lossy().into_owned() }
    }
}

/// `None` if the file is reported as unreadable, or is absent and not required.
pub fn read(load: &mut Load, wanted: Wanted<'_>, layer: &mut Layer) -> Option<Decoded> {
    let outcome = decoded(load, wanted, layer);
    load.note(wanted.name(), *outcome.as_ref().err().unwrap_or(&Found::Read));
    outcome.ok()
}

fn decoded(load: &mut Load, wanted: Wanted<'_>, layer: &mut Layer) -> Result<Decoded, Found> {
    let Wanted { path, required, .. } = wanted;
    let Some(path) = load.inputs.locate(path) else {
        if required {
            load.refuse(layer, Unreadable(Thing::File, ReadError::NoHome), Place::default());
        }
        return Err(Found::PassedOver);
    };
    layer.folder = path.parent().map(Path::to_owned);
    match load.inputs.disk.read(&path).map(|bytes| disk::decode(bytes, load.inputs.encoding)) {
        Ok(Ok(decoded)) => return Ok(decoded),
        Ok(Err(error)) => load.refuse(layer, error, Place::default()),
        Err(error) if error.is_absence() => {
            if required {
                load.refuse(layer, Unreadable(Thing::File, error), Place::default());
            }
            return Err(Found::Missing);
        }
        // Python's virtual environments are often folders named `.env`.
        Err(_) if !required && layer.label.source() == Source::Dotenv && path.is_dir() => {
            return Err(Found::PassedOver);
        }
        // `sudo -u` leaves a service in a folder that it may not look into.
        Err(error)
            if !required
                && error.kind() == Some(ErrorKind::PermissionDenied)
                && load.inputs.disk.is_shut_out(&path) =>
        {
            let draft = Draft::new(Unreadable(Thing::File, ReadError::Unsearchable));
            load.findings.warn(draft.at(&layer.label, Place::default()));
        }
        Err(error) => load.refuse(layer, Unreadable(Thing::File, error), Place::default()),
    }
    Err(Found::Unreadable)
}
