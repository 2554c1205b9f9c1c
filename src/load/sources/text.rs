//! The text of a .env or config file.

use super::Load;
use confshape_core::{
    issue::{Draft, Source},
    layer::{Layer, Place},
};
use confshape_env::disk::{self, Decoded, ReadError, Thing, Unreadable};
use std::{io::ErrorKind, path::Path};

/// `None` if the file is reported as unreadable, or is absent and not `required`.
pub fn read(load: &mut Load, path: &Path, required: bool, layer: &mut Layer) -> Option<Decoded> {
    let path = load.inputs.disk.locate(path);
    layer.folder = path.parent().map(Path::to_owned);
    match load.inputs.disk.read(&path).map(|bytes| disk::decode(bytes, load.inputs.encoding)) {
        Ok(Ok(decoded)) => return Some(decoded),
        Ok(Err(error)) => load.refuse(layer, error, Place::default()),
        Err(error) if !required && error.is_absence() => {}
        // Python's virtual environments are often folders named `.env`.
        Err(_) if !required && layer.label.source() == Source::Dotenv && path.is_dir() => {}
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
    None
}
