//! Folders with one file for each setting, as Kubernetes and Docker mount them.

use crate::{
    Variable, Variables,
    disk::{Disk, ReadError, Thing},
    error::VariableError,
    indexed,
    reader::{self, Plan, Prefix},
};
use confshape_core::{
    bind::spells,
    issue::{Draft, Findings, Label},
    layer::{Layer, Raw},
    shape::{self, Program, Space, Step, Type},
    text::suggest::Nearest,
};
use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

/// A link to a folder above would otherwise never end.
const DEEPEST: usize = 8;

/// Reads the files of a folder, which are named as variables or as keys.
pub fn read(
    folder: &Path,
    disk: &Disk,
    plan: Plan<'_>,
    layer: &mut Layer,
    findings: &mut Findings,
) -> Result<(), ReadError> {
    let mut mount = Mount { disk, sections: section_names(plan.program), files: Vec::new() };
    mount.gather(folder, "", 0)?;
    let (mut exact, mut loose) = (Variables::default(), Variables::default());
    for File { key, path, is_nested } in &mount.files {
        mount.add(if *is_nested { &mut loose } else { &mut exact }, &as_variable(key), path);
        if !is_nested {
            mount.add(&mut exact, key, path);
        }
    }
    // Where the words of a key such as `s3Bucket` end, only the shape can tell.
    let mut by_shape = Vec::new();
    for table in [&exact, &loose] {
        reader::list(Prefix::BY_KEY, plan, table, &mut |name, site, deprecated| {
            let spellings =
                [name.to_ascii_lowercase(), site.path().replace(['.', '['], "_").replace(']', "")];
            // A file with the setting's own name does not use a deprecated one.
            let spellings = &spellings[..if deprecated { 1 } else { 2 }];
            let is_meant = |file: &&File| {
                spellings.iter().any(|spelling| spells(&file.key.replace('.', "_"), spelling))
            };
            let files = mount.files.iter().filter(is_meant).filter(|_| {
                !(site.field().is_some_and(|field| field.secret) && name.ends_with("_FILE"))
            });
            by_shape.extend(files.map(|file| (name.to_owned(), &file.path)));
        });
    }
    for (name, path) in by_shape.iter().cloned() {
        if !matches!(exact.entry(&name), Some(Variable { raw: Raw::File(own), .. }) if own == path)
        {
            mount.add(&mut loose, &name, path);
        }
    }
    for variable in loose.entries() {
        mount.add_below(&mut exact, variable);
    }
    let read = |path: &Path, ty: &Type<'_>, label: &mut Label| {
        (disk.value(path, ty, Thing::File), label.place(&path.to_string_lossy()))
    };
    let plan = Plan { mounted: Some(&read), ..plan };
    reader::read_under(&[Prefix::of(plan.program), Prefix::BY_KEY], plan, &exact, layer, findings);

    let used = exact.entries().iter().filter(|variable| variable.used.get());
    let read = used.filter_map(|it| if let Raw::File(path) = &it.raw { Some(path) } else { None });
    let known = HashSet::<_>::from_iter(read.chain(by_shape.iter().map(|(_, path)| *path)));
    let strays = Vec::from_iter(mount.files.iter().filter(|file| !known.contains(&file.path)));
    if !strays.is_empty() {
        warn_of_near_misses(&strays, plan, &exact, &mut layer.label, findings);
    }
    Ok(())
}

/// A mount may hold files for other programs, so only one whose name is nearly a setting's draws a warning.
fn warn_of_near_misses(
    strays: &[&File],
    plan: Plan<'_>,
    table: &Variables,
    label: &mut Label,
    findings: &mut Findings,
) {
    let (mut names, mut offered) = (HashSet::new(), Vec::new());
    for prefix in [Prefix::BY_KEY, Prefix::of(plan.program)] {
        reader::list(prefix, plan, table, &mut |name, site, deprecated| {
            if names.insert(name.to_owned()) && !deprecated && !site.is_hidden() {
                offered.push((name.to_owned(), site.path()));
            }
        });
    }
    for file in strays {
        let given = as_variable(&file.key);
        if findings.is_flooded() || names.contains(&given) || names.contains(&file.key) {
            continue;
        }
        let is_variable = !file.key.bytes().any(|byte| byte.is_ascii_lowercase());
        // The prefix would make any short name seem close to another.
        let prefix =
            plan.program.env_prefix.filter(|prefix| given.starts_with(prefix)).unwrap_or_default();
        let mut nearest = Nearest::to(&given[prefix.len()..]);
        for (name, key) in
            offered.iter().filter(|(name, _)| !name.ends_with("_FILE") || given.ends_with("_FILE"))
        {
            if let Some(rest) = name.strip_prefix(prefix) {
                nearest.offer_as(rest, if is_variable { name } else { key });
            }
        }
        if nearest.is_found() {
            let place = label.place(&file.path.to_string_lossy());
            findings.warn(Draft::new(VariableError::UnknownFile(nearest.found())).at(label, place));
        }
    }
}

struct Mount<'m> {
    disk: &'m Disk,
    /// The names that a folder inside the mount may have.
    sections: Vec<String>,
    files: Vec<File>,
}

struct File {
    /// With a dot after each folder.
    key: String,
    path: PathBuf,
    is_nested: bool,
}

impl Mount<'_> {
    fn gather(&mut self, folder: &Path, lead: &str, depth: usize) -> Result<(), ReadError> {
        for entry in self.disk.list(folder)? {
            let (key, path) = (format!("{lead}{}", entry.name), folder.join(&entry.name));
            let is_section = || self.sections.iter().any(|section| spells(&entry.name, section));
            if !entry.is_folder {
                self.files.push(File { key, path, is_nested: depth > 0 });
            } else if depth < DEEPEST
                && (is_section() || (depth > 0 && indexed::is_number(&entry.name)))
            {
                self.gather(&path, &(key + "."), depth + 1)?;
            }
        }
        Ok(())
    }

    fn add(&self, variables: &mut Variables, name: &str, path: &Path) {
        let raw = match variables.entry(name) {
            None => Raw::File(path.to_owned()),
            Some(Variable { raw: Raw::File(earlier), .. }) if self.differ(earlier, path) => {
                Raw::broken(VariableError::Disagree(shown(earlier), shown(path)))
            }
            Some(_) => return,
        };
        variables.set(Variable::new(name, raw));
    }

    /// A file that is named exactly wins over one in a folder or in another spelling.
    fn add_below(&self, variables: &mut Variables, loose: &Variable) {
        match (variables.entry(&loose.name), &loose.raw) {
            (None, _) => variables.set(loose.clone()),
            (Some(exact @ Variable { raw: Raw::File(own), .. }), Raw::File(other))
                if self.differ(own, other) =>
            {
                let note = Some(VariableError::Shadows(shown(other)).into());
                variables.set(Variable { note, ..exact.clone() });
            }
            _ => {}
        }
    }

    fn differ(&self, a: &Path, b: &Path) -> bool {
        a != b && self.disk.read(a).ok() != self.disk.read(b).ok()
    }
}

/// The names and aliases of every section and command.
fn section_names(program: &Program<'_>) -> Vec<String> {
    let mut names = Vec::new();
    shape::walk_program(program, &mut |site, field| {
        if let Some(Step::Command(command)) = site.parent.map(|parent| parent.step) {
            names.push(command.name.to_owned());
        }
        if field.is_group() {
            let aliases = field.extras().aliases.iter().map(|alias| alias.name);
            names.extend(aliases.chain([field.name]).map(str::to_owned));
        }
    });
    shape::walk_former(program, &mut |former, _| {
        names.extend(former.name.name.split('.').map(str::to_owned))
    });
    names
}

/// `db.maxSize` and `db-max-size` as `DB_MAX_SIZE`.
fn as_variable(key: &str) -> String {
    let (mut variable, mut after_lower) = (String::new(), false);
    for letter in key.chars() {
        if after_lower && letter.is_ascii_uppercase() {
            variable.push('_');
        }
        after_lower = letter.is_ascii_lowercase();
        variable.push(letter);
    }
    Space::Variable.spell(&variable)
}

fn shown(path: &Path) -> String {
    path.to_string_lossy().into_owned()
}
