//! A profile's own config file, and its table in a file that has one for each.

use super::{File, Load, Rank, error::FindError, named};
use crate::{
    Error,
    load::{Inputs, sources::profile},
};
use confshape_core::{
    bind::spells,
    issue::Draft,
    layer::{Layer, Node, Raw},
    search::Profile,
    shape::{self, Form, Program, Site},
    text::suggest::Nearest,
};
use confshape_file::formats;
use std::path::Path;

const PLACEHOLDER: &str = "{profile}";
const DEFAULT: &str = "default";
/// It wins over the chosen profile, as it does for figment and Rocket.
const GLOBAL: &str = "global";

/// Adds the type's own `profile_file`.
pub fn declare_file(inputs: &mut Inputs) {
    inputs.add(Rank::ProfileFile, |load, program| {
        profile::chosen(load, program);
        if let (Some(pattern), Some(_)) = (program.profile_file, &load.inputs.disk.dir) {
            read_file(load, program, pattern, Rank::ProfileFile);
        }
        Ok(())
    });
}

pub fn use_tables(inputs: &mut Inputs) {
    inputs.files.split = Some(split);
    inputs.add_once(Rank::ProfileCheck, warn_if_unmet);
}

pub fn read_file(load: &mut Load, program: &Program<'_>, pattern: &str, rank: Rank) {
    load.search.is_wide = true;
    load.inputs.add_once(Rank::ProfileCheck, warn_if_unmet);
    let Some(name) = profile::for_path(load, program) else { return };
    let path = pattern.replace(PLACEHOLDER, &name);
    if named::read(load, program, File::new(Path::new(&path), false, rank)) {
        load.profile.is_met = true;
    } else {
        let others = siblings(load, Path::new(pattern));
        load.profile.others.extend(others);
    }
}

/// The profiles that have a file.
fn siblings(load: &Load, pattern: &Path) -> Vec<String> {
    let found = pattern.ancestors().find_map(|part| {
        let (before, after) = part.file_name()?.to_str()?.split_once(PLACEHOLDER)?;
        let listed = load.inputs.disk.list(&load.inputs.locate(part.parent()?)?).ok()?;
        let profile = |name: &str| {
            let stem = name.rsplit_once('.').filter(|_| formats::of(Path::new(name)).is_some());
            let mut names = stem.map(|(stem, _)| stem).into_iter().chain([name]);
            names.find_map(|name| Some(name.strip_prefix(before)?.strip_suffix(after)?.to_owned()))
        };
        Some(listed.iter().filter_map(|entry| profile(&entry.name)).collect())
    });
    found.unwrap_or_default()
}

fn split(load: &mut Load, program: &Program<'_>, tree: Node, layer: &mut Layer) -> Vec<Node> {
    let chosen = profile::name(load, program);
    let Raw::Map(entries) = tree.raw else { return vec![tree] };
    let wanted = [Some(GLOBAL), chosen.as_deref(), Some(DEFAULT)];
    let mut tables = [None, None, None];
    for (key, table) in entries {
        let name = key.text().unwrap_or_default();
        let is_named =
            |wanted: &Option<&str>| wanted.is_some_and(|it| it.eq_ignore_ascii_case(name));
        let position = wanted.iter().rposition(is_named);
        if position.is_none() && (name == "$schema" || name.starts_with("x-")) {
            continue;
        }
        load.profile.is_met |= is_named(&wanted[1]);
        match position {
            _ if !matches!(table.raw, Raw::Map(_) | Raw::Null) => {
                // `password:hush` without a blank is one key in YAML.
                let shown = name.split([':', '=']).next().unwrap_or_default();
                load.refuse(layer, FindError::OutsideProfile(shown.to_owned()), key.place)
            }
            Some(position) if tables[position].is_some() => {
                load.refuse(layer, FindError::TwoTables(name.to_owned()), key.place)
            }
            Some(position) => tables[position] = Some(table),
            None if is_table_of_settings(program, name) => {
                let doubt = Draft::new(FindError::TakenForProfile(name.to_owned()));
                load.findings.warn(doubt.at(&layer.label, key.place));
            }
            None => {
                let mut nearest = Nearest::to(name);
                nearest.offer(DEFAULT);
                // Two slips would take `local` for it.
                if name.len() >= GLOBAL.len() {
                    nearest.offer(GLOBAL);
                }
                if nearest.is_found() {
                    let doubt = FindError::LikeSharedTable(name.to_owned(), nearest.found());
                    load.findings.warn(Draft::new(doubt).at(&layer.label, key.place));
                }
                load.profile.others.push(name.to_owned());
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
fn warn_if_unmet(load: &mut Load, program: &Program<'_>) -> Result<(), Error> {
    let chosen = profile::chosen(load, program).clone();
    let is_unknown = |name: &String| !name.eq_ignore_ascii_case(DEFAULT) && !load.profile.is_met;
    // A file that could not be read may have had the table.
    if load.layers.iter().any(|layer| layer.incomplete) {
        return Ok(());
    }
    if let Profile { name: Some(profile), variable: Some(variable), origin: Some(origin) } = chosen
        && is_unknown(&profile)
    {
        let mut nearest = Nearest::to(&profile);
        for other in &load.profile.others {
            nearest.offer(other);
            nearest.offer_longer(other, other);
        }
        let doubt = FindError::UnknownProfile { nearest: nearest.found(), profile, variable };
        load.findings.warn(Draft::new(doubt).origin(origin));
    }
    Ok(())
}
