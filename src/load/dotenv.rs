//! The .env files of a load, and the profile's defaults.

use super::{Load, files};
use confshape_core::{
    issue::{Code, Draft},
    layer::{Layer, Place, Raw},
    origin::Source,
    text::{compose::when, echo},
};
use confshape_env::{
    Variable, Variables,
    dotenv::{self, Surroundings},
};
use std::path::{Path, PathBuf};

#[derive(Default)]
pub struct Options {
    /// Lowest first.
    pub paths: Vec<PathBuf>,
    pub profile: Option<String>,
    pub profile_paths: Vec<(String, PathBuf)>,
    pub parser: Option<Parser>,
}

type Parser = Box<dyn Fn(&str) -> Result<Vec<(String, String)>, String> + Send>;

pub fn read(load: &mut Load<'_>) {
    let (sources, usual) = (load.sources, Options::default());
    let options = sources.options.as_ref().map_or(&usual, |options| &options.dotenv);
    let own;
    let paths = match (load.program.dotenv, &options.paths[..], &sources.dir) {
        (Some(path), [], Some(_)) => {
            own = [PathBuf::from(path)];
            &own[..]
        }
        (_, named, _) => named,
    };

    // Highest first, as the layers are.
    let (mut tables, rank) = (Vec::new(), load.layers.len());
    for path in paths {
        let table = file(load, options, (path, !options.paths.is_empty()), &[], &tables, rank);
        tables.insert(0, table);
    }
    if let Some((path, required)) =
        profile_file(load, options, &tables, paths.first().and_then(|path| path.parent()))
    {
        let table = file(load, options, (&path, required), &tables, &[], load.layers.len());
        tables.push(table);
        load.lowest = 1;
    }
    if let Some(pairs) = &mut load.dotenv_pairs {
        **pairs = merged(&tables);
    }
}

/// Reads a file into a layer at a rank. `${…}` looks in the process, `above`, the file itself and `below`.
fn file(
    load: &mut Load<'_>,
    options: &Options,
    (path, required): (&Path, bool),
    above: &[Variables],
    below: &[Variables],
    rank: usize,
) -> Variables {
    let mut layer = Layer::new(Source::Dotenv, path.to_string_lossy().into_owned());
    let mut table = Variables::default();
    match (files::text(load, path, required, &mut layer), &options.parser) {
        (None, _) => {}
        (Some(decoded), None) => {
            let process = load.sources.variables.as_ref();
            let (plan, findings) = load.plan();
            table = dotenv::read(
                &decoded,
                Surroundings { process, above, below, plan: Some(plan) },
                &mut layer,
                findings,
            );
        }
        (Some(decoded), Some(parse)) => match parse(&decoded.text) {
            Ok(pairs) => {
                for (name, value) in pairs {
                    table.set(Variable::new(
                        name,
                        decoded.flaw_in(&value).unwrap_or(Raw::Text(value)),
                    ));
                }
            }
            Err(reason) => {
                load.refuse(&mut layer, Code::Syntax, &echo::reason(&reason), Place::default())
            }
        },
    }
    load.variables(&table, &mut layer);
    load.layers.insert(rank, layer);
    table
}

/// The file of the chosen profile, and whether it must exist.
fn profile_file(
    load: &mut Load<'_>,
    options: &Options,
    tables: &[Variables],
    folder: Option<&Path>,
) -> Option<(PathBuf, bool)> {
    let variable = if options.profile.is_none() { load.program.profile_env? } else { "" };
    let profile = match &options.profile {
        Some(profile) => profile.clone(),
        None => match load.sources.variables.as_ref().and_then(|process| process.text(variable)) {
            Some(profile) => profile,
            None => tables.iter().find_map(|table| table.text(variable))?,
        },
    };
    for (name, path) in options.profile_paths.iter().rev() {
        if *name == profile {
            return Some((path.clone(), true));
        }
    }
    if is_path(&profile) {
        let (shown, named_by) = (echo::quoted(&profile), when(!variable.is_empty(), " in "));
        let message = format_args!("the profile {shown}{named_by}{variable} is a path, not a name");
        load.findings.fail(Draft::new(Code::InvalidValue, message).value(&profile));
        load.add(Layer { incomplete: true, ..Layer::new(Source::Dotenv, String::new()) });
        return None;
    }
    let folder = folder.or(load.sources.dir.is_some().then_some(Path::new("")))?;
    Some((folder.join(format!(".env.{profile}.defaults")), false))
}

fn is_path(profile: &str) -> bool {
    let mut previous = ' ';
    for letter in profile.chars() {
        if matches!((previous, letter), ('.', '.') | (_, '/' | '\\' | ':')) || letter.is_control() {
            return true;
        }
        previous = letter;
    }
    false
}

/// Each name once, with its highest value.
fn merged(tables: &[Variables]) -> Vec<(String, String)> {
    let (mut merged, mut pairs) = (Variables::default(), Vec::new());
    for table in tables.iter().rev() {
        for variable in table.entries() {
            if !variable.is_empty() || merged.get(&variable.name).is_none() {
                merged.set(variable.clone());
            }
        }
    }
    for variable in merged.entries() {
        if let Raw::Text(text) = &variable.raw {
            pairs.push((variable.name.clone(), text.clone()));
        }
    }
    pairs
}
