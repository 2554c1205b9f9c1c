//! The .env files of a load, and the profile's defaults.

use super::{Load, Rank, text, variables};
use crate::Error;
use confshape_core::{
    issue::{Draft, Findings, Source, Subject},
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
    pub profile: Option<String>,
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
    let (mut tables, mut layers) = (Vec::new(), Vec::new());
    for path in &paths {
        let (table, layer) = file(load, program, (path, is_named), &[], &tables);
        tables.insert(0, table);
        layers.insert(0, layer);
    }
    layers.into_iter().for_each(|layer| load.add(Rank::Dotenv, layer));
    if let Some((path, required)) =
        profile_file(load, program, &tables, paths.first().and_then(|path| path.parent()))
    {
        let (table, layer) = file(load, program, (&path, required), &tables, &[]);
        tables.push(table);
        load.add(Rank::ProfileDefaults, layer);
    }
    if load.inputs.record.is_some() {
        load.dotenv_pairs = merged(&tables);
    }
    Ok(())
}

/// `${…}` looks in the process, `above`, the file itself and `below`.
fn file(
    load: &mut Load,
    program: &Program<'_>,
    (path, required): (&Path, bool),
    above: &[Variables],
    below: &[Variables],
) -> (Variables, Layer) {
    let mut layer = Layer::new(Source::Dotenv, path.to_string_lossy().into_owned());
    let (mut table, mut findings) = (Variables::default(), Findings::default());
    match (text::read(load, path, required, &mut layer), &load.inputs.dotenv.parser) {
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
    tables: &[Variables],
    folder: Option<&Path>,
) -> Option<(PathBuf, bool)> {
    let options = &load.inputs.dotenv;
    let variable = program.profile_env.filter(|_| options.profile.is_none());
    let named = || {
        [&load.inputs.variables].into_iter().chain(tables).find_map(|table| table.text(variable?))
    };
    let profile = options.profile.clone().or_else(|| named().map(String::from))?;
    if let Some((_, path)) = options.profile_paths.iter().rfind(|(name, _)| *name == profile) {
        return Some((path.clone(), true));
    }
    if profile.contains("..")
        || profile
            .contains(|letter: char| matches!(letter, '/' | '\\' | ':') || letter.is_control())
    {
        let error = FileError::ProfileIsPath {
            profile: profile.clone(),
            variable: variable.map(str::to_owned),
        };
        load.findings.fail(Draft::new(error).subject(Subject::Text(profile)));
        load.add(
            Rank::Dotenv,
            Layer { incomplete: true, ..Layer::new(Source::Dotenv, String::new()) },
        );
        return None;
    }
    let folder = folder.or(load.inputs.disk.dir.is_some().then_some(Path::new("")))?;
    Some((folder.join(format!(".env.{profile}.defaults")), false))
}

/// Each name once, with its highest value.
fn merged(tables: &[Variables]) -> Vec<(String, String)> {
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
