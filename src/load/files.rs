//! The files and folders of a load.

use super::{Load, Sources};
use confshape_core::{
    issue::{Code, io_code},
    layer::{Layer, Place, Raw},
    origin::Source,
    resolve::Files,
};
use confshape_env::{
    decode::{self, Decoded},
    files, mount, reader,
};
use std::{
    io,
    path::{Path, PathBuf},
};

/// The file system as the engine sees it.
pub fn of(sources: &Sources) -> &dyn Files {
    sources
}

/// Adds the layers of the mounted folders.
#[inline]
pub fn mounts(load: &mut Load<'_>) {
    let Some(options) = &load.sources.options else { return };
    for folder in options.values_dirs.iter().rev() {
        let mut layer = Layer::new(Source::ValuesDir, folder.to_string_lossy().into_owned());
        let path = load.sources.locate(folder);
        match mount::list(&path) {
            Ok(variables) => {
                let (plan, findings) = load.plan();
                reader::read_mounted(plan, &variables, &mut layer, findings);
            }
            Err(error) => unreadable(load, &mut layer, "folder", &error),
        }
        layer.folder = Some(path);
        load.add(layer);
    }
}

/// The text of a .env or config file. `None` if it is reported as unreadable, or absent and not `required`.
pub fn text(
    load: &mut Load<'_>,
    path: &Path,
    required: bool,
    layer: &mut Layer,
) -> Option<Decoded> {
    let path = load.sources.locate(path);
    let encoding =
        load.sources.options.as_ref().map(|options| options.encoding).unwrap_or_default();
    layer.folder = path.parent().map(Path::to_owned);
    match files::read(&path).map(|bytes| decode::decode(bytes, encoding)) {
        Ok(Ok(decoded)) => return Some(decoded),
        Ok(Err(message)) => load.refuse(layer, Code::Encoding, &message, Place::default()),
        Err(error) if !required && files::is_absent(&path, &error) => {}
        // Python's virtual environments are often folders named `.env`.
        Err(_) if !required && layer.label.source() == Source::Dotenv && path.is_dir() => {}
        Err(error) => unreadable(load, layer, "file", &error),
    }
    None
}

impl Files for Sources {
    fn read_secret(&self, path: &Path) -> io::Result<Raw> {
        files::value(&self.locate(path))
    }

    fn home(&self) -> Option<PathBuf> {
        for name in &["HOME", "USERPROFILE"] {
            match self.variables.as_ref()?.get(name).as_deref().map(|variable| &variable.raw) {
                Some(Raw::Text(text)) if !text.is_empty() => return Some(text.into()),
                Some(Raw::Bytes(bytes)) => return Some(bytes.into()),
                _ => {}
            }
        }
        None
    }
}

impl Sources {
    fn locate(&self, path: &Path) -> PathBuf {
        self.dir.as_deref().unwrap_or(Path::new("")).join(path)
    }
}

fn unreadable(load: &mut Load<'_>, layer: &mut Layer, noun: &str, error: &io::Error) {
    load.refuse(
        layer,
        io_code(error),
        &format_args!("cannot read the {noun}: {error}"),
        Place::default(),
    );
}
