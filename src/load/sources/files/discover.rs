//! The config files that nobody names: the system's, the user's and the project's.

use super::{File, Load, Rank, error::FindError, find, text::Wanted, with_extension};
use crate::{Error, Found, load::Inputs};
use confshape_core::{
    issue::Source,
    layer::{Layer, Place},
    resolve::Files,
    shape::Program,
};
use confshape_env::disk::{Thing, Unreadable};
use confshape_file::formats;
use std::{
    env, fs, io,
    path::{Path, PathBuf},
};

pub fn in_usual_folders(load: &mut Load, program: &Program<'_>) -> Result<(), Error> {
    let name = load.inputs.files.discover.take();
    let Some(name) = name.as_deref().or(program.discover) else { return Ok(()) };
    load.search.is_wide = true;
    let mut seen = Vec::new();
    for folder in bases(&load.inputs).into_iter().map(|base| base.join(name)) {
        if seen.contains(&folder) {
            continue;
        }
        // The XDG rules forbid a relative folder, which would make the working folder's files count.
        match folder.is_absolute() {
            true => read_folder(load, program, &folder),
            false => load.note(&folder, Found::PassedOver),
        }
        seen.push(folder);
    }
    Ok(())
}

pub fn in_project(load: &mut Load, program: &Program<'_>) -> Result<(), Error> {
    let name = load.inputs.files.discover_project.take();
    let (Some(name), Some(dir)) =
        (name.as_deref().or(program.discover_project), load.inputs.disk.dir.clone())
    else {
        return Ok(());
    };
    load.search.is_wide = true;
    // The links are resolved, so that the folder above is the one that `..` leads to.
    let dir = Path::new(".").join(dir);
    let Ok(start) = fs::canonicalize(&dir).or_else(|_| std::path::absolute(&dir)) else {
        load.note(dir, Found::Missing);
        return Ok(());
    };
    for folder in start.ancestors() {
        let stems = [folder.join(name), folder.join(format!(".{name}"))];
        let [Some(plain), Some(dotted)] = stems.each_ref().map(|stem| find::with_stem(load, stem))
        else {
            find::pass_over(load, Wanted::new(folder, false), FindError::Unsearchable);
            continue;
        };
        let mut paths = [plain, dotted].concat();
        if paths.is_empty() {
            stems.iter().for_each(|stem| load.note(with_extension(stem, "*"), Found::Missing));
        }
        for path in paths.extract_if(.., |path| is_foreign(path)) {
            find::pass_over(load, Wanted::new(&path, false), FindError::Foreign);
        }
        if find::read_one(load, program, paths, File::new(folder, false, Rank::Project)) {
            break;
        }
    }
    Ok(())
}

/// The folders that may hold the program's own, highest first.
fn bases(inputs: &Inputs) -> Vec<PathBuf> {
    let variable = |name| inputs.variables.path(name);
    // An unusable one is listed all the same, and the next takes its place.
    let own = variable("XDG_CONFIG_HOME");
    let (dot_config, app_data) =
        (inputs.home().map(|home| home.join(".config")), variable("APPDATA"));
    let usual = if cfg!(windows) { app_data.or(dot_config) } else { dot_config.or(app_data) };
    let usual = usual.filter(|_| !own.as_deref().is_some_and(Path::is_absolute));
    let mut bases = Vec::from_iter(own.into_iter().chain(usual));

    let has_etc = cfg!(unix) && inputs.reads_process;
    match variable("XDG_CONFIG_DIRS") {
        Some(list) => {
            bases.extend(env::split_paths(&list).filter(|base| !base.as_os_str().is_empty()))
        }
        None => bases.extend(has_etc.then(|| "/etc/xdg".into())),
    }
    bases.extend(has_etc.then(|| "/etc".into()));
    bases
}

fn read_folder(load: &mut Load, program: &Program<'_>, folder: &Path) {
    let stem = folder.join("config");
    let Some(paths) = find::with_stem(load, &stem) else {
        return find::pass_over(load, Wanted::new(folder, false), FindError::Unsearchable);
    };
    read_drop_ins(load, program, &folder.join("config.d"));
    if paths.is_empty() {
        load.note(with_extension(&stem, "*"), Found::Missing);
    }
    find::read_one(load, program, paths, File::new(&stem, false, Rank::Discovered));
}

fn read_drop_ins(load: &mut Load, program: &Program<'_>, folder: &Path) {
    let listed = match load.inputs.disk.list(folder) {
        Ok(listed) => listed,
        Err(error) if error.is_absence() => Vec::new(),
        Err(error) if error.kind() == Some(io::ErrorKind::PermissionDenied) => {
            return find::pass_over(load, Wanted::new(folder, false), FindError::Unsearchable);
        }
        Err(error) => {
            let mut layer = Layer::new(Source::File, folder.to_string_lossy().into_owned());
            load.refuse(&mut layer, Unreadable(Thing::Folder, error), Place::default());
            load.add(Rank::Discovered, layer);
            return load.note(folder, Found::Unreadable);
        }
    };
    let mut paths: Vec<_> = listed.iter().map(|entry| folder.join(&entry.name)).collect();
    // What has another extension is an editor's or a package manager's copy.
    paths.retain(|path| formats::of(path).is_some());
    if paths.is_empty() {
        load.note(folder.join("*"), Found::Missing);
    }
    while let Some(last) = paths.last().cloned() {
        let formats = paths.extract_if(.., |path| path.file_stem() == last.file_stem()).collect();
        find::read_one(load, program, formats, File::new(&last, false, Rank::Discovered));
    }
}

/// Whether a file, or the link to it, is owned by neither this user nor root, who could change any file.
#[cfg(unix)]
fn is_foreign(path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let trusted = [0, rustix::process::geteuid().as_raw()];
    let found = [fs::symlink_metadata(path), fs::metadata(path)];
    found.iter().flatten().any(|metadata| !trusted.contains(&metadata.uid()))
}

#[cfg(not(unix))]
fn is_foreign(_: &Path) -> bool {
    false
}
