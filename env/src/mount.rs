//! Folders with one file for each setting, as Kubernetes and Docker mount them.

use crate::{Variable, Variables, files, sort::sort};
use confshape_core::{
    issue::{Code, io_code},
    layer::{Label, Place, Raw},
    text::echo,
};
use std::{ffi::OsStr, io, path::Path};

/// The files of a folder, under the names of variables. None is read until a field asks for it.
#[inline]
pub fn list(folder: &Path) -> io::Result<Variables> {
    let (mut paths, mut order) = (Vec::new(), Vec::new());
    for entry in std::fs::read_dir(folder)? {
        order.push(paths.len());
        paths.push(entry?.path());
    }
    sort(&mut order, &|a, b| paths[a] < paths[b]);
    let mut variables = Variables::default();
    variables.open_with(open);
    for at in order {
        let path = &paths[at];
        // The kubelet keeps `..data` and dated folders beside the links to its files.
        if let Some(name) = path.file_name().and_then(OsStr::to_str)
            && !matches!(name.as_bytes(), [b'.', ..])
            && !path.is_dir()
        {
            add(&mut variables, name.to_owned(), path);
            add(&mut variables, as_variable(name), path);
        }
    }
    Ok(variables)
}

#[inline]
fn add(variables: &mut Variables, name: String, path: &Path) {
    let raw = match variables.entry(&name) {
        None => Raw::File(path.to_owned()),
        Some(Variable { raw: Raw::File(earlier), .. })
            if earlier != path && files::read(earlier).ok() != files::read(path).ok() =>
        {
            let (first, second) = (echo::whole(bytes(earlier)), echo::whole(bytes(path)));
            Raw::broken(Code::Duplicate, format_args!("{first} and {second} have different values"))
        }
        Some(_) => return,
    };
    variables.set(Variable::new(name, raw));
}

#[inline]
fn bytes(path: &Path) -> &[u8] {
    path.as_os_str().as_encoded_bytes()
}

#[inline]
fn open(raw: &mut Raw, label: &mut Label) -> Place {
    let Raw::File(path) = raw else { return Place::default() };
    let place = label.place(bytes(path));
    *raw = files::value(path).unwrap_or_else(|error| {
        Raw::broken(io_code(&error), format!("cannot read the file: {error}"))
    });
    place
}

/// `db.maxSize` and `db-max-size` as `DB_MAX_SIZE`.
#[inline]
fn as_variable(name: &str) -> String {
    let mut variable = String::new();
    let mut after_lower = false;
    for letter in name.chars() {
        if after_lower && letter.is_ascii_uppercase() {
            variable.push('_');
        }
        after_lower = letter.is_ascii_lowercase();
        variable.push(if matches!(letter, '.' | '-') { '_' } else { letter.to_ascii_uppercase() });
    }
    variable
}
