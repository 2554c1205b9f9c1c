//! Which profile a load has. It picks .env defaults, a config file, and tables in config files.

use super::{Load, Rank};
use confshape_core::{
    issue::{Draft, Source, Subject},
    layer::{Label, Layer},
    search::Profile,
    shape::Program,
};
use confshape_env::dotenv::FileError;

/// What a loader has been told.
#[derive(Default)]
pub struct Options {
    /// In place of the variable.
    pub name: Option<String>,
    /// For when the variable is not set.
    pub fallback: Option<String>,
}

/// What the sources have learnt of the profile.
#[derive(Default)]
pub struct State {
    /// Whether any source had something for it.
    pub is_met: bool,
    /// The profiles that the sources know.
    #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
    pub others: Vec<String>,
    is_refused: bool,
}

/// The profile and what chose it. A .env file may set the variable, so those are read first.
pub fn chosen<'l>(load: &'l mut Load, program: &Program<'_>) -> &'l Profile {
    let Load { search, inputs, layers, dotenv_tables, .. } = load;
    search.profile.get_or_insert_with(|| {
        let variable = program.profile_env.filter(|_| inputs.profile.name.is_none());
        let files = layers.iter().filter(|layer| layer.label.source() == Source::Dotenv);
        let files = dotenv_tables.iter().zip(files.map(Some));
        let given =
            [(&inputs.variables, None)].into_iter().chain(files).find_map(|(table, file)| {
                let name = variable?;
                let text = String::from(table.text(name)?);
                let mut label = file.map_or(Label::new(Source::Env, String::new()), |file| {
                    Label::new(Source::Dotenv, super::file_of(file))
                });
                let place = label.place(name).on_line(table.get(name)?.line);
                Some((text, label.origin(place)))
            });
        let (name, origin) = given.unzip();
        Profile {
            name: inputs.profile.name.clone().or(name).or(inputs.profile.fallback.clone()),
            variable: variable.map(str::to_owned),
            origin,
        }
    })
}

pub fn name(load: &mut Load, program: &Program<'_>) -> Option<String> {
    chosen(load, program).name.clone()
}

/// The name, unless it would lead out of the folder of the profiles' files.
pub fn for_path(load: &mut Load, program: &Program<'_>) -> Option<String> {
    let Profile { name, variable, .. } = chosen(load, program).clone();
    let profile = name?;
    let is_separator = |letter: char| matches!(letter, '/' | '\\' | ':') || letter.is_control();
    if !profile.contains("..") && !profile.contains(is_separator) {
        return Some(profile);
    }
    if !std::mem::replace(&mut load.profile.is_refused, true) {
        let error = FileError::ProfileIsPath { profile: profile.clone(), variable };
        load.findings.fail(Draft::new(error).subject(Subject::Text(profile)));
        let unread = Layer { incomplete: true, ..Layer::new(Source::Dotenv, String::new()) };
        load.add(Rank::Dotenv, unread);
    }
    None
}
