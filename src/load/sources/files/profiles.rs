//! A profile's own config file, and its table in a file that has one for each.

use super::{
    Candidate, Finder,
    error::FindError,
    named::{self, Folder},
    reader::Reader,
};
use crate::load::{
    Intake, Load, Tier,
    profile::{self, Choice, PLACEHOLDER},
    sources::{Input, Progress, Turn, text::Wanted},
    system::System,
};
use confshape_core::{
    bind::spells,
    issue::Draft,
    layer::{Layer, Node, Raw, Trust},
    shape::{self, Described, Form, Program, Site},
    text::suggest::{Nearest, Suggestion},
    value::REDACTED,
};
use confshape_file::formats;
use std::{path::Path, sync::Arc};

const DEFAULT: &str = "default";
/// It wins over the chosen profile, as it does for figment and Rocket.
const GLOBAL: &str = "global";

/// Adds the type's own `profile_file`.
pub fn use_own_file(load: &mut Load) {
    load.source::<UnmetProfiles>();
    super::of(load).find(Tier::ProfileFile, |finder| {
        let pattern = finder.program.profile_file.unwrap_or_default();
        match finder.intake.system.disk.dir {
            Some(_) => find(finder, pattern, Tier::ProfileFile),
            None => doubt_skipping(finder, pattern),
        }
    });
}

/// Adds the program's file in its place.
pub fn use_file(load: &mut Load, pattern: String) {
    load.source::<UnmetProfiles>();
    let tier = load.intake.stack.open(Tier::File);
    let files = super::of(load);
    files.forget(Tier::ProfileFile);
    files.find(tier, move |finder| find(finder, &pattern, tier));
}

pub fn use_tables(load: &mut Load) {
    load.source::<UnmetProfiles>();
    load.intake.reads.profile_tables = true;
    super::of(load).stages.split = Some(split);
}

fn find(finder: &mut Finder<'_>, pattern: &str, tier: Tier) {
    finder.intake.search.is_wide = true;
    let Choice { picks, secret, .. } = profile::for_paths(finder.intake, finder.program);
    for pick in picks {
        let path = Path::new(&pattern.replace(PLACEHOLDER, &pick.name)).to_owned();
        let trust = finder.intake.system.trust_in(&path, false).picked_with(pick.trust);
        let Some(trust) = trust else { continue };
        let file = Candidate::new(Wanted { path, required: false, secret, trust }, tier);
        if named::find(finder, file, Folder::Mistake) {
            finder.intake.profiles.met.push(pick.name);
        } else {
            let others = siblings(&finder.intake.system, Path::new(pattern));
            finder.intake.profiles.others.extend(others);
        }
    }
}

fn doubt_skipping(finder: &mut Finder<'_>, pattern: &str) {
    let Choice { picks, .. } = profile::chosen(finder.intake, finder.program);
    if !picks.is_empty() {
        finder.intake.findings.warn(Draft::new(FindError::NoDir(pattern.to_owned())));
        finder.intake.profiles.met.extend(picks.into_iter().map(|pick| pick.name));
    }
}

/// The profiles that have a file.
fn siblings(system: &System, pattern: &Path) -> Vec<String> {
    let found = pattern.ancestors().find_map(|part| {
        let (before, after) = part.file_name()?.to_str()?.split_once(PLACEHOLDER)?;
        let listed = system.disk.list(&system.locate(part.parent()?)?).ok()?;
        let profile = |name: &str| {
            let stem = name.rsplit_once('.').filter(|_| formats::of(Path::new(name)).is_some());
            let mut names = stem.map(|(stem, _)| stem).into_iter().chain([name]);
            names.find_map(|name| Some(name.strip_prefix(before)?.strip_suffix(after)?.to_owned()))
        };
        Some(listed.iter().filter_map(|entry| profile(&entry.name)).collect())
    });
    found.unwrap_or_default()
}

fn split(reader: &mut Reader<'_>, tree: Node, layer: &mut Layer) -> Vec<(Node, Trust)> {
    let Reader { intake, program, .. } = reader;
    let Choice { picks, .. } = profile::chosen(intake, program);
    let Raw::Map(entries) = tree.raw else { return vec![(tree, Trust::Full)] };
    let mut wanted = vec![(GLOBAL, Trust::Full)];
    wanted.extend(picks.iter().map(|pick| (pick.name.as_str(), pick.trust)));
    wanted.push((DEFAULT, Trust::Full));
    let mut tables = vec![None; wanted.len()];
    for (key, table) in entries {
        let name = key.text().unwrap_or_default();
        let position = wanted.iter().rposition(|(wanted, _)| wanted.eq_ignore_ascii_case(name));
        if position.is_none() && (name == "$schema" || name.starts_with("x-")) {
            continue;
        }
        let met = picks.iter().filter(|pick| pick.name.eq_ignore_ascii_case(name));
        intake.profiles.met.extend(met.map(|pick| pick.name.clone()));
        match position {
            _ if !matches!(table.raw, Raw::Map(_) | Raw::Null) => {
                // `password:hush` without a blank is one key in YAML.
                let shown = name.split([':', '=']).next().unwrap_or_default();
                intake.refuse(layer, FindError::OutsideProfile(shown.to_owned()), key.place)
            }
            Some(position) if tables[position].is_some() => {
                intake.refuse(layer, FindError::TwoTables(name.to_owned()), key.place)
            }
            Some(position) => tables[position] = Some((table, wanted[position].1)),
            None if is_table_of_settings(program, name) => {
                let doubt = Draft::new(FindError::TakenForProfile(name.to_owned()));
                intake.findings.warn(doubt.at(&layer.label, key.place));
            }
            None => {
                let mut nearest = Nearest::to(name);
                nearest.offer(DEFAULT);
                // Two typos would take `local` for it.
                if name.len() >= GLOBAL.len() {
                    nearest.offer(GLOBAL);
                }
                if nearest.is_found() {
                    let doubt = FindError::LikeSharedTable(name.to_owned(), nearest.found());
                    intake.findings.warn(Draft::new(doubt).at(&layer.label, key.place));
                }
                intake.profiles.others.push(name.to_owned());
            }
        }
    }
    tables.into_iter().flatten().collect()
}

fn is_table_of_settings(program: &Program<'_>, key: &str) -> bool {
    let mut is_setting = false;
    shape::walk(&program.record, &Site::root(program), &mut |site, field| {
        is_setting |= (field.is_group() || field.form == Form::Map) && spells(key, &site.path());
    });
    is_setting
}

/// A misspelt profile would otherwise run on the defaults, unseen.
#[derive(Default)]
struct UnmetProfiles;

impl Input for UnmetProfiles {
    fn turn(&self) -> Turn {
        Turn::Review
    }

    fn read(&mut self, intake: &mut Intake, shape: &Arc<dyn Described>) -> Progress {
        let Choice { picks, origin, secret, is_closed, .. } =
            profile::chosen(intake, shape.program());
        // A file that could not be read may have had the table.
        let is_sure = !is_closed && !intake.stack.layers().iter().any(|layer| layer.incomplete);
        let Some(origin) = origin.filter(|_| is_sure) else { return Progress::Done };
        for pick in picks.into_iter().filter(|pick| pick.trust != Trust::Displaced) {
            if pick.name.eq_ignore_ascii_case(DEFAULT) || intake.profiles.met.contains(&pick.name) {
                continue;
            }
            let (nearest, profile) = match secret {
                true => (Suggestion::default(), REDACTED.to_owned()),
                false => (nearest(&pick.name, &intake.profiles.others), pick.name),
            };
            let variable = origin.name().unwrap_or_default().to_owned();
            let doubt = FindError::UnknownProfile { nearest, profile, variable };
            intake.findings.warn(Draft::new(doubt).origin(origin.clone()));
        }
        Progress::Done
    }
}

fn nearest(profile: &str, others: &[String]) -> Suggestion {
    let mut nearest = Nearest::to(profile);
    for other in others {
        nearest.offer(other);
        nearest.offer_longer(other, other);
    }
    nearest.found()
}
