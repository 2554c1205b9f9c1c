//! The places where a change can alter what a path leads to.

use std::{
    collections::BTreeSet,
    fs,
    path::{Component, Path, PathBuf},
};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// All of these paths are free of links, as those in events are.
#[derive(Default)]
pub struct Routes {
    /// Every folder, link and file on the way, and the first name that is missing.
    pub steps: BTreeSet<PathBuf>,
    /// The files and folders that the paths end at.
    pub ends: BTreeSet<PathBuf>,
    /// The folders that hold a link, an end or a missing name.
    pub holders: BTreeSet<PathBuf>,
}

impl Routes {
    pub fn of<'p>(paths: impl Iterator<Item = &'p Path>) -> Routes {
        let mut routes = Routes::default();
        for path in paths {
            let end = routes.walk(PathBuf::new(), path, &mut { MOST_LINKS });
            routes.holders.extend(end.as_deref().and_then(Path::parent).map(Path::to_owned));
            routes.ends.extend(end.filter(|end| end.is_file() || end.is_dir()));
        }
        routes
    }

    /// Whether it matters that this name comes, goes or changes.
    #[cfg(not(windows))]
    pub fn depends_on(&self, path: &Path) -> bool {
        self.steps.contains(path) || path.parent().is_some_and(|folder| self.ends.contains(folder))
    }

    /// Goes from a folder along a path. `None` if the way ends early.
    fn walk(&mut self, mut at: PathBuf, path: &Path, links_left: &mut usize) -> Option<PathBuf> {
        for component in path.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir => _ = at.pop(),
                Component::Prefix(_) | Component::RootDir => at.push(component),
                Component::Normal(name) => {
                    let step = at.join(name);
                    self.steps.insert(step.clone());
                    if fs::symlink_metadata(&step).is_ok_and(|found| !found.is_symlink()) {
                        at = step;
                        continue;
                    }
                    self.holders.insert(at.clone());
                    *links_left = links_left.checked_sub(1)?;
                    at = self.walk(at, &fs::read_link(step).ok()?, links_left)?;
                }
            }
        }
        Some(at)
    }
}
