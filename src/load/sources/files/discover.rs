//! The config files that nobody names: the system's, the user's and the project's.

use super::{Candidate, Finder, State, error::FindError, owner};
use crate::{
    Found,
    load::{Load, Tier, guard, sources::text::Wanted, system::System},
};
use confshape_core::{layer::Trust, resolve::Files};
use confshape_env::disk;
use std::{
    env,
    fs::{self, File},
    io,
    path::{Path, PathBuf},
};

/// `name` is that of the program's folder, in place of the type's.
pub fn usual_folders(load: &mut Load, name: Option<String>) {
    super::of(load).find(Tier::Discovered, move |finder| {
        in_usual_folders(finder, name.as_deref().or(finder.program.discover).unwrap_or_default())
    });
}

/// `name` is that of the project's file, in place of the type's.
pub fn project(load: &mut Load, name: Option<String>) {
    guard::switch_on(load);
    super::of(load).find(Tier::Project, move |finder| {
        in_project(finder, name.as_deref().or(finder.program.discover_project).unwrap_or_default())
    });
}

fn in_usual_folders(finder: &mut Finder<'_>, name: &str) {
    finder.intake.search.is_wide = true;
    let like = Candidate::new(Wanted::new("", false, Trust::Full), Tier::Discovered);
    let first = finder.found.len();
    let mut seen = Vec::new();
    let [users, systems] = bases(&finder.intake.system);
    for (position, base) in users.iter().chain(&systems).enumerate() {
        let folder = base.join(name);
        if seen.contains(&folder) {
            continue;
        }
        let known = finder.found.len();
        // The XDG rules forbid a relative folder, which would make the working folder's files count.
        match folder.is_absolute() {
            true => in_folder(finder, &like, &folder),
            false => finder.add(&like, &folder, State::Absent(Found::PassedOver)),
        }
        if position >= users.len() {
            pass_over_forbidden(&mut finder.found[known..], &finder.intake.system);
        }
        seen.push(folder);
    }
    doubt_masks(&mut finder.found[first..]);
}

/// A file of the system's may be meant for other users, and the XDG rules say to go on without it.
fn pass_over_forbidden(found: &mut [Candidate], system: &System) {
    for file in found.iter_mut().filter(|file| matches!(file.state, State::File)) {
        let path = &file.wanted.path;
        let opened = system.disk.look(path).and_then(|()| File::open(path));
        if opened.is_err_and(|error| error.kind() == io::ErrorKind::PermissionDenied)
            && path.is_file()
        {
            file.state = State::PassedOver(FindError::Forbidden.into());
        }
    }
}

/// To systemd, a drop-in that is linked to /dev/null hides the one of its name in a lower folder. Here it is only empty.
fn doubt_masks(mut found: &mut [Candidate]) {
    let is_drop_in = |file: &Candidate| {
        matches!(file.state, State::File)
            && file.wanted.path.parent().is_some_and(|folder| folder.ends_with("config.d"))
    };
    while let [file, lower @ ..] = found {
        let path = &file.wanted.path;
        if is_drop_in(file) && disk::is_null(path) {
            let is_namesake = |other: &&Candidate| {
                let other_path = &other.wanted.path;
                is_drop_in(other)
                    && other_path.file_stem() == path.file_stem()
                    && !disk::is_null(other_path)
            };
            if let Some(namesake) = lower.iter().find(is_namesake) {
                file.state = State::PassedOver(FindError::NoMask(namesake.wanted.name()).into());
            }
        }
        found = lower;
    }
}

fn in_folder(finder: &mut Finder<'_>, like: &Candidate, folder: &Path) {
    let stem = folder.join("config");
    let Some(paths) = finder.with_stem(&stem) else {
        return finder.pass_over(like, folder, FindError::Unsearchable);
    };
    finder.drop_ins(like, &folder.join("config.d"));
    if paths.is_empty() {
        finder.miss(like, &stem);
    }
    finder.one_of(like, paths);
}

fn in_project(finder: &mut Finder<'_>, name: &str) {
    let disk = &finder.intake.system.disk;
    if disk.dir.is_none() {
        return;
    }
    let dir = disk.locate(Path::new("."));
    finder.intake.search.is_wide = true;
    let like = Candidate::new(Wanted::new("", false, Trust::Project), Tier::Project);
    // The folder above is the one that `..` leads to. Unix follows links for that, and Windows does not.
    let resolved = if cfg!(windows) { None } else { fs::canonicalize(&dir).ok() };
    let Some(start) = resolved.or_else(|| std::path::absolute(&dir).ok()) else {
        return finder.add(&like, dir, State::Absent(Found::Missing));
    };
    for folder in start.ancestors() {
        let stems = [folder.join(name), folder.join(format!(".{name}"))];
        let [Some(plain), Some(dotted)] = stems.each_ref().map(|stem| finder.with_stem(stem))
        else {
            finder.pass_over(&like, folder, FindError::Unsearchable);
            continue;
        };
        let mut paths = [plain, dotted].concat();
        if paths.is_empty() {
            stems.iter().for_each(|stem| finder.miss(&like, stem));
        }
        paths.retain(|path| {
            let objection = owner::objection(path, &finder.intake.system, finder.program);
            let objection = objection.filter(|_| !finder.has_found(path));
            objection.map(|reason| finder.pass_over(&like, path, reason)).is_none()
        });
        if finder.one_of(&like, paths) {
            break;
        }
    }
}

/// The folders that may hold the program's own, highest first: the user's, and the system's.
pub fn bases(system: &System) -> [Vec<PathBuf>; 2] {
    let variable = |name| system.variables.path(name);
    // An unusable one is listed all the same, and the next takes its place.
    let own = variable("XDG_CONFIG_HOME");
    let (dot_config, app_data) =
        (system.home().map(|home| home.join(".config")), variable("APPDATA"));
    let usual = if cfg!(windows) { app_data.or(dot_config) } else { dot_config.or(app_data) };
    let usual = usual.filter(|_| !own.as_deref().is_some_and(Path::is_absolute));
    let users = Vec::from_iter(own.into_iter().chain(usual));

    let mut bases = Vec::new();
    let has_etc = cfg!(unix) && system.reads_process;
    match variable("XDG_CONFIG_DIRS") {
        Some(list) => {
            bases.extend(env::split_paths(&list).filter(|base| !base.as_os_str().is_empty()))
        }
        None => bases.extend(has_etc.then(|| "/etc/xdg".into())),
    }
    bases.extend(has_etc.then(|| "/etc".into()));
    [users, bases]
}
