//! The files that `--NAME-file` and `NAME_FILE` name. They add no layer, since only one that wins is read.

use super::Inputs;
use confshape_core::{layer::Raw, shape::Type};
use confshape_env::disk::{ReadError, Thing, Unreadable};
use std::path::Path;

pub fn read(inputs: &Inputs, path: &Path, ty: &Type<'_>) -> Raw {
    match inputs.locate(path) {
        Some(path) => inputs.disk.value(&path, ty, Thing::SecretFile),
        None => Raw::broken(Unreadable(Thing::SecretFile, ReadError::NoHome)),
    }
}
