//! The config files that nobody names: the system's, the user's and the project's.

use super::{Candidate, Finder, State, error::FindError};
use crate::{
    Found,
    load::{Load, Tier, sources::text::Wanted, system::System},
};
use confshape_core::{layer::Trust, resolve::Files};
use std::{
    env, fs,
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
    super::of(load).find(Tier::Project, move |finder| {
        in_project(finder, name.as_deref().or(finder.program.discover_project).unwrap_or_default())
    });
}

fn in_usual_folders(finder: &mut Finder<'_>, name: &str) {
    finder.intake.search.is_wide = true;
    let like = Candidate::new(Wanted::new("", false, Trust::Full), Tier::Discovered);
    let mut seen = Vec::new();
    for folder in bases(&finder.intake.system).into_iter().map(|base| base.join(name)) {
        if seen.contains(&folder) {
            continue;
        }
        // The XDG rules forbid a relative folder, which would make the working folder's files count.
        match folder.is_absolute() {
            true => in_folder(finder, &like, &folder),
            false => finder.add(&like, &folder, State::Absent(Found::PassedOver)),
        }
        seen.push(folder);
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
    let Some(dir) = &finder.intake.system.disk.dir else { return };
    let dir = Path::new(".").join(dir);
    finder.intake.search.is_wide = true;
    let like = Candidate::new(Wanted::new("", false, Trust::Project), Tier::Project);
    // The links are resolved, so that the folder above is the one that `..` leads to.
    let Ok(start) = fs::canonicalize(&dir).or_else(|_| std::path::absolute(&dir)) else {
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
        for path in paths.extract_if(.., |path| is_foreign(path)) {
            finder.pass_over(&like, path, FindError::Foreign);
        }
        if finder.one_of(&like, paths) {
            break;
        }
    }
}

/// The folders that may hold the program's own, highest first.
fn bases(system: &System) -> Vec<PathBuf> {
    let variable = |name| system.variables.path(name);
    // An unusable one is listed all the same, and the next takes its place.
    let own = variable("XDG_CONFIG_HOME");
    let (dot_config, app_data) =
        (system.home().map(|home| home.join(".config")), variable("APPDATA"));
    let usual = if cfg!(windows) { app_data.or(dot_config) } else { dot_config.or(app_data) };
    let usual = usual.filter(|_| !own.as_deref().is_some_and(Path::is_absolute));
    let mut bases = Vec::from_iter(own.into_iter().chain(usual));

    let has_etc = cfg!(unix) && system.reads_process;
    match variable("XDG_CONFIG_DIRS") {
        Some(list) => {
            bases.extend(env::split_paths(&list).filter(|base| !base.as_os_str().is_empty()))
        }
        None => bases.extend(has_etc.then(|| "/etc/xdg".into())),
    }
    bases.extend(has_etc.then(|| "/etc".into()));
    bases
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
