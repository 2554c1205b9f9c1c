//! Folders with one file for each setting, as Kubernetes and Docker mount them.

use crate::{Variable, Variables, files};
use confshape_core::{
    issue::{Code, io_code},
    layer::{Label, Place, Raw},
    text::echo,
};
use std::{io, path::Path};

/// The files of a folder, under the names of variables. None is read until a field asks for it.
pub fn list(folder: &Path) -> io::Result<Variables> {
    let mut paths = std::fs::read_dir(folder)?
        .map(|entry| Ok(entry?.path()))
        .collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    let mut variables = Variables::default();
    variables.open = Some(open);
    for path in paths {
        // The kubelet keeps `..data` and dated folders beside the links to its files.
        let name =
            path.file_name().and_then(|name| name.to_str()).filter(|name| !name.starts_with('.'));
        let Some(name) = name.filter(|_| !path.is_dir()) else { continue };
        let mut names = vec![name.to_owned(), as_variable(name)];
        names.dedup();
        for name in names {
            let raw = match variables.entry(&name).map(|earlier| &earlier.raw) {
                Some(Raw::File(earlier))
                    if files::read(earlier).ok() != files::read(&path).ok() =>
                {
                    let [first, second] =
                        [earlier, &path].map(|path| echo::escaped(&path.to_string_lossy()));
                    Raw::broken(
                        Code::Duplicate,
                        format!("{first} and {second} have different values"),
                    )
                }
                Some(_) => continue,
                None => Raw::File(path.clone()),
            };
            variables.set(Variable::new(name, raw));
        }
    }
    Ok(variables)
}

fn open(raw: &mut Raw, label: &mut Label) -> Place {
    let Raw::File(path) = raw else { return Place::default() };
    let place = label.place("", &path.to_string_lossy());
    *raw = files::value(path).unwrap_or_else(|error| {
        Raw::broken(io_code(&error), format!("cannot read the file: {error}"))
    });
    place
}

/// `db.maxSize` and `db-max-size` as `DB_MAX_SIZE`.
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
