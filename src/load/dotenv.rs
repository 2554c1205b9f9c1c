//! The .env files of a load, and the profile's defaults.

use super::Load;
use confshape_core::{
    issue::{Code, Draft},
    layer::{Layer, Place, Raw},
    origin::Source,
    text::echo,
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
    let sources = load.sources;
    let named = &sources.dotenv.paths;
    let own =
        load.program.dotenv.filter(|_| named.is_empty() && sources.dir.is_some()).map(Path::new);
    let paths: Vec<&Path> = named.iter().map(PathBuf::as_path).chain(own).collect();
    let process = Vec::from_iter(&sources.variables);

    // Highest first, as the layers are.
    let mut tables: Vec<Variables> = Vec::new();
    let first_layer = load.layers.len();
    for path in &paths {
        let (table, layer) = file(load, path, own.is_none(), &process, &Vec::from_iter(&tables));
        tables.insert(0, table);
        load.layers.insert(first_layer, layer);
    }
    let above: Vec<_> = process.iter().copied().chain(&tables).collect();
    let defaults = profile_file(load, &above, paths.first().and_then(|path| path.parent())).map(
        |(path, required)| {
            let (table, layer) = file(load, &path, required, &above, &[]);
            load.lowest = Some(layer);
            table
        },
    );
    if sources.stages.report.is_some() {
        load.dotenv_pairs = pairs(defaults.iter().chain(tables.iter().rev()));
    }
}

fn file(
    load: &mut Load<'_>,
    path: &Path,
    required: bool,
    above: &[&Variables],
    below: &[&Variables],
) -> (Variables, Layer) {
    let mut layer = Layer::new(Source::Dotenv, path.to_string_lossy().into_owned());
    let Some(decoded) = load.text(path, required, &mut layer) else {
        return (Variables::default(), layer);
    };
    let mut table = Variables::default();
    match load.sources.dotenv.parser.as_ref().map(|parse| parse(&decoded.text)) {
        None => {
            let plan = Some(super::plan(load.program, load.sources, &load.layers));
            table = dotenv::read(
                &decoded,
                Surroundings { above, below, plan },
                &mut layer,
                &mut load.findings,
            );
        }
        Some(Ok(pairs)) => {
            for (name, value) in pairs {
                let is_undecodable = decoded.lossy && value.contains(char::REPLACEMENT_CHARACTER);
                table.set(Variable::new(
                    name,
                    if is_undecodable {
                        confshape_env::decode::undecodable()
                    } else {
                        Raw::Text(value)
                    },
                ));
            }
        }
        Some(Err(reason)) => {
            load.refuse(&mut layer, Code::Syntax, echo::reason(&reason), Place::default())
        }
    }
    let layer = load.variables(&table, layer);
    (table, layer)
}

/// The file of the chosen profile, and whether it must exist.
fn profile_file(
    load: &mut Load<'_>,
    tables: &[&Variables],
    folder: Option<&Path>,
) -> Option<(PathBuf, bool)> {
    let (options, variable) = (&load.sources.dotenv, load.program.profile_env);
    let profile = options
        .profile
        .clone()
        .or_else(|| tables.iter().find_map(|table| table.text(variable?)))?;
    if let Some((_, path)) = options.profile_paths.iter().rfind(|(name, _)| *name == profile) {
        return Some((path.clone(), true));
    }
    if profile.contains("..")
        || profile
            .contains(|letter: char| matches!(letter, '/' | '\\' | ':') || letter.is_control())
    {
        let named_by = variable
            .filter(|_| options.profile.is_none())
            .map_or_else(String::new, |name| format!(" in {name}"));
        let message =
            format!("the profile {}{named_by} is a path, not a name", echo::quoted(&profile));
        load.findings.fail(Draft::new(Code::InvalidValue, message).value(Some(&profile)));
        load.lowest = Some(Layer { incomplete: true, ..Layer::new(Source::Dotenv, String::new()) });
        return None;
    }
    let folder = folder.or(load.sources.dir.as_ref().map(|_| Path::new("")))?;
    Some((folder.join(format!(".env.{profile}.defaults")), false))
}

/// Each name once, with its highest value. The tables come lowest first.
fn pairs<'t>(tables: impl Iterator<Item = &'t Variables>) -> Vec<(String, String)> {
    let mut merged = Variables::default();
    for variable in tables.flat_map(Variables::entries) {
        if !variable.is_empty() || merged.get(&variable.name).is_none() {
            merged.set(variable.clone());
        }
    }
    let pair = |variable: &Variable| {
        if let Raw::Text(text) = &variable.raw {
            Some((variable.name.clone(), text.clone()))
        } else {
            None
        }
    };
    merged.entries().iter().filter_map(pair).collect()
}
