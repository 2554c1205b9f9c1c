//! The .env files of a load, and the profile's defaults.

use super::{
    Load, Rank, profile,
    text::{self, Wanted},
    variables,
};
use crate::Error;
use confshape_core::{
    issue::{Findings, Source},
    layer::{Layer, Place, Raw},
    shape::Program,
};
use confshape_env::{
    Variable, Variables,
    dotenv::{self, FileError, Surroundings},
};
use std::{
    mem,
    path::{Path, PathBuf},
};

#[derive(Default)]
pub struct Options {
    /// Lowest first.
    pub paths: Vec<PathBuf>,

    pub profile_paths: Vec<(String, PathBuf)>,
    pub parser: Option<Parser>,
}

type Parser = Box<dyn Fn(&str) -> Result<Vec<(String, String)>, String> + Send>;

pub fn read(load: &mut Load, program: &Program<'_>) -> Result<(), Error> {
    let mut paths = mem::take(&mut load.inputs.dotenv.paths);
    let is_named = !paths.is_empty();
    paths.extend(
        program.dotenv.filter(|_| !is_named && load.inputs.disk.dir.is_some()).map(PathBuf::from),
    );
    // Highest first, as the layers are.
    let (mut tables, mut layers, listed) = (Vec::new(), Vec::new(), load.search.lookups.len());
    for path in &paths {
        let (table, layer) = file(load, program, Wanted::new(path, is_named), &[], &tables);
        tables.insert(0, table);
        layers.insert(0, layer);
    }
    load.search.lookups[listed..].reverse();
    layers.into_iter().for_each(|layer| load.add(Rank::Dotenv, layer));
    load.dotenv_tables = tables;
    if let Some((path, required)) =
        profile_file(load, program, paths.first().and_then(|path| path.parent()))
    {
        let mut tables = mem::take(&mut load.dotenv_tables);
        let (table, layer) = file(load, program, Wanted::new(&path, required), &tables, &[]);
        tables.push(table);
        load.dotenv_tables = tables;
        load.profile.is_met |= load.inputs.locate(&path).is_some_and(|path| path.exists());
        load.add(Rank::ProfileDefaults, layer);
    }
    Ok(())
}

/// Each name once, with its highest value.
pub fn merged(tables: &[Variables]) -> Vec<(String, String)> {
    let mut merged = Variables::default();
    for variable in tables.iter().rev().flat_map(Variables::entries) {
        if !variable.is_empty() || merged.get(&variable.name).is_none() {
            merged.set(variable.clone());
        }
    }
    let pair = |variable: &Variable| match &variable.raw {
        Raw::Text(text) => Some((variable.name.to_string(), text.to_string())),
        _ => None,
    };
    merged.entries().iter().filter_map(pair).collect()
}

/// `${…}` looks in the process, `above`, the file itself and `below`.
fn file(
    load: &mut Load,
    program: &Program<'_>,
    wanted: Wanted<'_>,
    above: &[Variables],
    below: &[Variables],
) -> (Variables, Layer) {
    let mut layer = Layer::new(Source::Dotenv, wanted.name());
    let (mut table, mut findings) = (Variables::default(), Findings::default());
    match (text::read(load, wanted, &mut layer), &load.inputs.dotenv.parser) {
        (None, _) => {}
        (Some(decoded), None) => {
            let surroundings = Surroundings {
                process: Some(&load.inputs.variables),
                above,
                below,
                plan: Some(load.plan(program)),
            };
            table = dotenv::read(&decoded, surroundings, &mut layer, &mut findings);
        }
        (Some(decoded), Some(parse)) => match parse(&decoded.text) {
            Ok(pairs) => {
                for (name, value) in pairs {
                    table.set(Variable::new(
                        name,
                        decoded.flaw_in(&value).unwrap_or(Raw::text(value)),
                    ));
                }
            }
            Err(reason) => load.refuse(&mut layer, FileError::Refused(reason), Place::default()),
        },
    }
    variables::fill(load.plan(program), &table, &mut layer, &mut findings);
    load.findings.absorb(findings);
    (table, layer)
}

/// The file of the chosen profile, and whether it must exist.
fn profile_file(
    load: &mut Load,
    program: &Program<'_>,
    folder: Option<&Path>,
) -> Option<(PathBuf, bool)> {
    let options = &load.inputs.profile;
    if program.profile_env.is_none() && options.name.is_none() && options.fallback.is_none() {
        return None;
    }
    let chosen = profile::name(load, program)?;
    if let Some((_, path)) =
        load.inputs.dotenv.profile_paths.iter().rfind(|(name, _)| *name == chosen)
    {
        return Some((path.clone(), true));
    }
    let profile = profile::for_path(load, program)?;
    let folder = folder.or(load.inputs.disk.dir.is_some().then_some(Path::new("")))?;
    Some((folder.join(format!(".env.{profile}.defaults")), false))
}
